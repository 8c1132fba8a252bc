using RideGrains.Core.Travel;
using RideGrains.Data.Roads;

namespace RideGrains.Data.Demo;

/// <summary>A made-up island with Manhattan's place, tilt and habits: one-way streets, faster avenues and a park.</summary>
public static class DemoCity
{
    /// <summary>The value of <c>--network</c> that stands for this city.</summary>
    public const string Name = "demo";

    private const int Avenues = 15;
    private const int Streets = 160;
    private const int MiddleAvenue = Avenues / 2;
    private const double AvenueGapMetres = 220;
    private const double StreetGapMetres = 82;
    private const double TiltDegrees = 29;

    private static readonly GeoPoint SouthTip = new(40.7045, -74.0105);

    public static RoadNetwork Network { get; } = Build();

    /// <summary>Where an avenue, counted from the west, crosses a street, counted from the south.</summary>
    public static GeoPoint Corner(double avenue, double street)
    {
        var across = (avenue - MiddleAvenue) * AvenueGapMetres;
        var along = street * StreetGapMetres;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(TiltDegrees));
        var north = (along * cos - across * sin) / GeoPoint.MetresPerDegree;
        var east = (along * sin + across * cos) / GeoPoint.MetresPerDegree / Math.Cos(double.DegreesToRadians(SouthTip.Lat));
        return new GeoPoint(Math.Round(SouthTip.Lat + north, 6), Math.Round(SouthTip.Lon + east, 6));
    }

    /// <summary>A cab at each of some random corners, the same for the same seed.</summary>
    public static IReadOnlyList<FleetCab> Fleet(int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(1, count).Select(number => new FleetCab($"cab-{number}", DemoDemand.DrawCorner(random)))];
    }

    private static RoadNetwork Build()
    {
        var corners = Enumerable
            .Range(0, Streets * Avenues)
            .Select(index => (Avenue: index % Avenues, Street: index / Avenues))
            .Where(corner => IsBuilt(corner.Avenue, corner.Street))
            .ToList();
        var indexes = corners.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var nodes = corners.ConvertAll(corner => Corner(corner.Avenue, corner.Street));
        List<MapRoad> roads = [];
        foreach (var (node, (avenue, street)) in corners.Index())
        {
            var onEdge = !IsBuilt(avenue - 1, street) || !IsBuilt(avenue + 1, street);
            var isWide = street % 10 == 0 || !IsBuilt(avenue, street - 1) || !IsBuilt(avenue, street + 1);
            var avenueKmh = onEdge ? 32 : 22 + avenue % 3;
            var streetKmh = isWide ? 18 : 12 + street % 3;
            Join(node, (avenue, street + 1), forward: avenue % 2 == 0, twoWay: onEdge, avenueKmh);
            Join(node, (avenue + 1, street), forward: street % 2 == 0, twoWay: isWide, streetKmh);
        }

        return NetworkBuilder.Build(new RoadMap(nodes, roads, ForbiddenPaths: []));

        void Join(int from, (int, int) corner, bool forward, bool twoWay, double kmh)
        {
            if (!indexes.TryGetValue(corner, out var to))
            {
                return;
            }

            var leg = Legs.AtSpeed(nodes[from].MetresTo(nodes[to]), kmh);
            if (twoWay || forward)
            {
                roads.Add(new MapRoad(new Road(from, to, leg), AllowsRiders: true));
            }

            if (twoWay || !forward)
            {
                roads.Add(new MapRoad(new Road(to, from, leg), AllowsRiders: true));
            }
        }
    }

    // The island widens from its southern tip, narrows again in the north, and has a park that only wide streets cross.
    private static bool IsBuilt(int avenue, int street)
    {
        var southernLimit = 2 + street / 5;
        var northernLimit = 4 + (Streets - 1 - street) / 8;
        var halfWidth = Math.Min(MiddleAvenue, Math.Min(southernLimit, northernLimit));
        var inPark = avenue is > 4 and < 8 && street is > 90 and < 140 && street % 10 != 0;
        return street is >= 0 and < Streets && Math.Abs(avenue - MiddleAvenue) <= halfWidth && !inPark;
    }
}
