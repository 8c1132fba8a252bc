namespace RideGrains.Data.Roads.Osm;

/// <summary>How a cab may use a way. A speed of null closes that direction.</summary>
/// <param name="AllowsRiders">False where nobody can get in or out.</param>
internal readonly record struct WayUse(double? ForwardKmh, double? BackwardKmh, bool AllowsRiders)
{
    public static WayUse Closed => default;

    public bool IsOpen => ForwardKmh is not null || BackwardKmh is not null;
}

/// <summary>What the tags of a way mean for a cab.</summary>
internal static class WayRules
{
    public static WayUse UseOf(Tags way, AccessRules rules)
    {
        if (UsualKmh(way, rules) is not { } usualKmh || way.Of("area") == "yes")
        {
            return WayUse.Closed;
        }

        // The map does not say when a reversible road runs which way.
        var oneWay = rules.ValueFor(way, "oneway") ?? (ImpliesOneWay(way) ? "yes" : "no");
        var forward = oneWay is "-1" or "reverse" or "reversible" ? null : KmhIfAllowed("forward");
        var backward = oneWay is "yes" or "true" or "1" or "reversible" ? null : KmhIfAllowed("backward");
        return new WayUse(forward, backward, AllowsRiders(way));

        double? KmhIfAllowed(string direction)
        {
            var isForbidden = rules.AccessOf(way, direction) == Access.Forbidden;
            return isForbidden ? null : SpeedLimits.OfWay(way, direction) ?? usualKmh;
        }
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

    /// <summary>False on a motorway, on a road with a motorway's rules, and in a tunnel.</summary>
    public static bool AllowsRiders(Tags way)
    {
        var isMotorway = Tags.Split(way.Of("highway")).Any(highway => highway is "motorway" or "motorway_link");
        var isMotorroad = Tags.Split(way.Of("motorroad")).Contains("yes");
        var isTunnel = Tags.Split(way.Of("tunnel")).Any(tunnel => tunnel is not ("no" or "building_passage"));
        return !isMotorway && !isMotorroad && !isTunnel;
    }

    /// <summary>The speed on a way that states no limit; null when it is not a road for this cab.</summary>
    private static double? UsualKmh(Tags way, AccessRules rules)
    {
        var highway = way.Of("highway");
        var isDrivewayOrTheLike = highway == "service" && way.Of("service") is not (null or "alley");
        if (!rules.AdmitsAsTaxi(way))
        {
            return isDrivewayOrTheLike ? null : DefaultKmh(highway);
        }

        return highway switch
        {
            "busway" => DefaultKmh("unclassified"),
            "pedestrian" => DefaultKmh("living_street"),
            _ => DefaultKmh(highway),
        };
    }

    private static bool ImpliesOneWay(Tags way) =>
        way.Of("highway") == "motorway" || way.Of("junction") is "roundabout" or "circular";
}
