using System.Globalization;
using System.Text.RegularExpressions;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads.Osm;

/// <summary>How a car may use a way. A speed of null closes that direction.</summary>
/// <param name="AllowsStops">False where no rider could stand, so that no node is added there.</param>
internal readonly record struct WayUse(double? ForwardKmh, double? BackwardKmh, bool AllowsStops);

/// <summary>What OpenStreetMap's tags mean for a car.</summary>
internal static partial class WayRules
{
    /// <summary>The most specific first, which overrules the rest.</summary>
    private static readonly string[] Vehicles = ["motorcar", "motor_vehicle", "vehicle", "access"];

    /// <summary>Null for a way that is not for cars.</summary>
    public static WayUse? UseOf(Tags tags)
    {
        var highway = tags.Of("highway");
        var oneWay = tags.Of("oneway:motorcar")
            ?? tags.Of("oneway:motor_vehicle")
            ?? tags.Of("oneway")
            ?? (highway == "motorway" || tags.Of("junction") is "roundabout" or "circular" ? "yes" : "no");
        if (
            DefaultKmh(highway) is not { } usual
            || tags.Of("area") == "yes"
            || oneWay == "reversible"
            || (highway == "service" && tags.Of("service") is not (null or "alley"))
        )
        {
            return null;
        }

        var use = new WayUse(
            oneWay is "-1" or "reverse" ? null : Kmh("forward"),
            oneWay is "yes" or "true" or "1" ? null : Kmh("backward"),
            highway is not ("motorway" or "motorway_link") && tags.Of("tunnel") is null or "no" or "building_passage"
        );
        return use is (null, null, _) ? null : use;

        double? Kmh(string direction) =>
            Forbids(
                Vehicles
                    .Select(kind => tags.Of($"{kind}:{direction}") ?? tags.Of(kind))
                    .FirstOrDefault(value => value is not null)
            )
                ? null
                : LimitKmh(tags.Of($"maxspeed:{direction}")) ?? LimitKmh(tags.Of("maxspeed")) ?? usual;
    }

    /// <summary>The speed of a class of road that states no limit; null for a class that is not for cars.</summary>
    public static double? DefaultKmh(string? highway) =>
        highway switch
        {
            "motorway" => 90,
            "trunk" => 70,
            "primary" or "motorway_link" => 50,
            "secondary" or "tertiary" or "trunk_link" or "primary_link" => 40,
            "unclassified" or "residential" or "road" or "secondary_link" or "tertiary_link" => 30,
            "service" => 15,
            "living_street" => 10,
            _ => null,
        };

    /// <summary>Whether the value of an access tag, which may be a list, keeps a cab out.</summary>
    public static bool Forbids(string? access) =>
        access is not null
        && access
            .Split(';', StringSplitOptions.TrimEntries)
            .All(value =>
                value
                    is "no"
                        or "private"
                        or "permit"
                        or "delivery"
                        or "agricultural"
                        or "forestry"
                        or "emergency"
                        or "military"
                        or "bus"
                        or "psv"
            );

    /// <summary>A limit such as <c>50</c>, <c>25 mph</c> or <c>DE:zone30</c>; of a list, the first. Null when it names no speed.</summary>
    public static double? LimitKmh(string? limit)
    {
        if (limit is null || Limit().Match(limit) is not { Success: true, Groups: var parts })
        {
            return limit == "walk" ? 6 : null;
        }

        var kmh =
            double.Parse(parts["speed"].ValueSpan, CultureInfo.InvariantCulture)
            * (parts["mph"].Success ? Leg.MetresPerMile / 1000 : 1);
        return kmh is >= 1 and <= 200 ? kmh : null;
    }

    [GeneratedRegex(
        @"^([a-z]{2}:zone:?)?(?<speed>[0-9]{1,3}(\.[0-9]+)?)(?![0-9])[0-9;| ]*(?<mph>mph)?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Limit();
}
