namespace RideGrains.Dispatch;

/// <summary>The currencies of ISO 4217 in which a fare can be paid: no metals, funds or units of account.</summary>
public static class Currencies
{
    private const string WithNoDecimals = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF";

    private const string WithThreeDecimals = "BHD IQD JOD KWD LYD OMR TND";

    private const string WithTwoDecimals =
        "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF CNY COP "
        + "CRC CUP CVE CZK DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GTQ GYD HKD HNL HTG HUF IDR ILS INR IRR "
        + "JMD KES KGS KHR KPW KYD KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN "
        + "NIO NOK NPR NZD PAB PEN PGK PHP PKR PLN QAR RON RSD RUB SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP "
        + "SZL THB TJS TMT TOP TRY TTD TWD TZS UAH USD UYU UZS VED VES WST XCD XCG YER ZAR ZMW ZWG";

    private static readonly Dictionary<string, Currency> ByCode = Listed(WithNoDecimals, 0)
        .Concat(Listed(WithTwoDecimals, 2))
        .Concat(Listed(WithThreeDecimals, 3))
        .ToDictionary(currency => currency.Code, StringComparer.OrdinalIgnoreCase);

    /// <summary>Null when no currency has this code, in capitals or not.</summary>
    public static Currency? Find(string code) => ByCode.GetValueOrDefault(code);

    /// <summary>The currency of a stored record. One that names none is in dollars.</summary>
    public static Currency OfStored(string? code) => code is null ? Currency.Dollar : ByCode[code];

    private static IEnumerable<Currency> Listed(string codes, int decimals) =>
        codes.Split(' ').Select(code => new Currency(code, decimals));
}
