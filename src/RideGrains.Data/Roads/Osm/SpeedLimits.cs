using System.Globalization;
using System.Text.RegularExpressions;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>Reads speed limits, in km/h. Each method gives null where no speed is named.</summary>
internal static partial class SpeedLimits
{
    private const double Mph = Leg.MetresPerMile / 1000;
    private const double WalkingKmh = 6;

    /// <summary>The advised speed on German motorways, which are the roads that have no limit.</summary>
    private const double UnlimitedKmh = 130;

    /// <summary>Tags that name the law under which a way falls, often in place of a number.</summary>
    private static readonly string[] ImplyingKeys = ["maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic"];

    /// <param name="direction"><c>forward</c> or <c>backward</c>.</param>
    public static double? OfWay(Tags way, string direction) =>
        Parse(way.Of($"maxspeed:{direction}")) ?? Parse(way.Of("maxspeed")) ?? Implied(way);

    public static double? Implied(Tags way) =>
        ImplyingKeys.Select(key => ParseCountryCode(way.Of(key) ?? "")).FirstOrDefault(kmh => kmh is not null);

    /// <summary>A limit such as <c>50</c>, <c>25 mph</c>, <c>DE:zone30</c> or <c>DE:rural</c>; of a list, the first.</summary>
    public static double? Parse(string? limit) =>
        limit switch
        {
            null => null,
            "walk" => WalkingKmh,
            "none" => UnlimitedKmh,
            _ => ParseNumber(limit, unitKmh: 1) ?? ParseCountryCode(limit),
        };

    private static double? ParseNumber(string limit, double unitKmh)
    {
        var match = Number().Match(limit);
        if (!match.Success)
        {
            return null;
        }

        var speed = double.Parse(match.Groups["speed"].ValueSpan, CultureInfo.InvariantCulture);
        var kmh = speed * (match.Groups["mph"].Success ? Mph : unitKmh);
        return kmh is >= 1 and <= 200 ? kmh : null;
    }

    private static double? ParseCountryCode(string limit)
    {
        var match = CountryCode().Match(limit);
        if (!match.Success)
        {
            return null;
        }

        var country = match.Groups["country"].Value.ToUpperInvariant();
        var region = match.Groups["region"].Value.ToUpperInvariant();
        var kind = match.Groups["kind"].Value.ToLowerInvariant();
        var signsShowMph = country is "GB" or "UK" or "US";
        return ParseNumber(kind, signsShowMph ? Mph : 1) ?? LegalLimit(country, region, kind);
    }

    /// <summary>The last line of each kind of road is the commonest limit, for the countries that are not listed.</summary>
    private static double? LegalLimit(string country, string region, string kind) =>
        (kind, country) switch
        {
            ("urban" or "nsl_restricted", "GB" or "UK") => (region == "WLS" ? 20 : 30) * Mph,
            ("urban", "BE") when region == "BRU" => 30,
            ("urban", "BY" or "KZ" or "RU" or "ZA") => 60,
            ("urban", "AR" or "PH") => 40,
            ("urban", _) => 50,

            ("rural" or "nsl_single", "GB" or "UK") => 60 * Mph,
            ("rural", "BE") when region is "VLG" or "BRU" => 70,
            ("rural", "SE") => 70,
            ("rural", "CH" or "DK" or "FI" or "FR" or "NL" or "NO" or "PH") => 80,
            ("rural", "AT" or "AU" or "DE" or "ZA") => 100,
            ("rural", "AR") => 110,
            ("rural", _) => 90,

            ("motorway" or "nsl_dual", "GB" or "UK") => 70 * Mph,
            ("trunk" or "motorroad" or "expressway", "CZ" or "FR" or "HU" or "IT") => 110,
            ("trunk" or "motorroad" or "expressway", "PL") => 120,
            ("trunk" or "motorroad" or "expressway", _) => 100,

            ("motorway", "PH") => 100,
            ("motorway", "BY" or "NO" or "RU" or "SE") => 110,
            ("motorway", "BE" or "CH" or "ES" or "FI" or "IE" or "PT" or "ZA") => 120,
            ("motorway", "BG" or "PL") => 140,
            ("motorway", _) => 130,

            ("living_street", "AT" or "DE") => 7,
            ("living_street", _) => 20,
            ("bicycle_road" or "cyclestreet", _) => 30,
            ("walk", _) => WalkingKmh,
            _ => null,
        };

    [GeneratedRegex(
        @"^(?<speed>[0-9]{1,3}(\.[0-9]+)?)(?![0-9])[0-9;| ]*(?<mph>mph)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Number();

    [GeneratedRegex(
        "^(?<country>[a-z]{2})(-(?<region>[a-z]+))?:(zone:?)?(?<kind>[a-z0-9_ ]+)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CountryCode();
}
