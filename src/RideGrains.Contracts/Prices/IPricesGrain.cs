namespace RideGrains.Contracts;

/// <summary>The prices of the whole cluster; use the key 0. A change is stored, and reaches every silo within seconds.</summary>
[Alias("ridegrains.prices")]
public interface IPricesGrain : IGrainWithIntegerKey
{
    [Alias("get")]
    Task<Prices> Get();

    /// <summary>Changes the given prices, and logs that under the name <paramref name="by"/>.</summary>
    [Alias("change")]
    Task<Result<Prices>> Change(PriceChange change, string by);

    /// <summary>Goes back to the prices of the settings.</summary>
    [Alias("reset")]
    Task<Prices> Reset(string by);
}
