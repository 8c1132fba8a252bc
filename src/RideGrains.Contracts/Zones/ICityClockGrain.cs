namespace RideGrains.Contracts;

/// <summary>The clock that dispatch goes by, for a caller that needs nothing else of the city. Use the key 0.</summary>
[Alias("ridegrains.city-clock")]
internal interface ICityClockGrain : IGrainWithIntegerKey
{
    /// <summary>With the offset of the city's time zone.</summary>
    [Alias("now")]
    Task<DateTimeOffset> Now();
}
