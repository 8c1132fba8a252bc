namespace RideGrains.Contracts;

/// <summary>Answers questions about the whole city. It holds no state; use the key 0.</summary>
[Alias("ridegrains.city")]
public interface ICityGrain : IGrainWithIntegerKey
{
    [Alias("quote")]
    Task<Result<Quote>> Quote(RideRequest request);

    /// <summary>Asks every zone that has had work. A zone that does not answer is left out.</summary>
    [Alias("get")]
    Task<CityView> Get();

    /// <summary>The streets as lines, for drawing; none without a road network.</summary>
    [Alias("roads")]
    Task<IReadOnlyList<IReadOnlyList<Position>>> Roads();
}
