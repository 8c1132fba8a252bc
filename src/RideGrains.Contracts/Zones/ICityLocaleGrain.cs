namespace RideGrains.Contracts;

/// <summary>How the city writes money and time, for pages and feeds. Use the key 0.</summary>
[Alias("ridegrains.city-locale")]
internal interface ICityLocaleGrain : IGrainWithIntegerKey
{
    [Alias("locale")]
    Task<CityLocale> Locale();
}

/// <summary>The currency and the time zone of a city.</summary>
/// <param name="Currency">An ISO 4217 code.</param>
/// <param name="CurrencySign">The code again, for a currency with no well-known sign.</param>
/// <param name="TimeZone">An IANA name.</param>
[GenerateSerializer, Immutable, Alias("city-locale")]
internal sealed record CityLocale(
    [property: Id(0)] string Currency,
    [property: Id(1)] string CurrencySign,
    [property: Id(2)] int Decimals,
    [property: Id(3)] string TimeZone
);
