using System.Text.RegularExpressions;
using RideGrains.Core;

namespace RideGrains.Gateway.Gofs;

/// <summary>The feed for trip planners: the settings under <c>RideGrains:Gofs</c>.</summary>
public sealed partial record GofsOptions
{
    public const string NeedsZone = "A GOFS feed needs a zone: set City:ServiceAreas or City:Network.";

    /// <summary>What riders know the service as. Null publishes no feed.</summary>
    public string? Name { get; init; }

    /// <summary>Of the name and the areas' names, such as <c>fr</c> or <c>en-GB</c>.</summary>
    public string Language { get; init; } = "en";

    /// <summary>The brand's colour, as six hexadecimal digits.</summary>
    public string Color { get; init; } = "1C7F49";

    /// <summary>Where riders book on the web.</summary>
    public string? BookingUrl { get; init; }

    /// <summary>Where riders book by telephone, such as <c>+37798765432</c>.</summary>
    public string? Phone { get; init; }

    /// <summary>Queries for a wait from one address; all addresses together may make ten times as many.</summary>
    public int RequestsPerSecond { get; init; } = 10;

    public void Validate()
    {
        var isWebAddress = Uri.TryCreate(BookingUrl, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";
        Require(LanguageTag().IsMatch(Language), nameof(Language), "a language such as fr or en-GB");
        Require(Color.Length == 6 && Color.All(char.IsAsciiHexDigit), nameof(Color), "six hexadecimal digits, such as 1C7F49");
        Require(BookingUrl is null || isWebAddress, nameof(BookingUrl), "an http or https URL");
        Require(Phone is null || PhoneNumber().IsMatch(Phone), nameof(Phone), "a plus, the country's code and digits only");
        Require(RequestsPerSecond is >= 1 and <= 10_000, nameof(RequestsPerSecond), "from 1 to 10000");
    }

    private static void Require(bool holds, string setting, string allowed)
    {
        if (!holds)
        {
            throw new BadInputException($"RideGrains:Gofs:{setting} must be {allowed}.");
        }
    }

    [GeneratedRegex("^[a-z]{2,3}(-[A-Z]{2})?$")]
    private static partial Regex LanguageTag();

    [GeneratedRegex(@"^\+[0-9]{5,15}$")]
    private static partial Regex PhoneNumber();
}
