using RideGrains.Core.Travel;

namespace RideGrains.Data.Fitting;

/// <summary>What a road leans on when few trips use it: the city, its class, its area, and its street.</summary>
internal static class RoadGroupings
{
    private const int Headings = 8;

    /// <param name="onlyZones">True when trips give only their zones, which cannot tell one street from the next.</param>
    public static List<Grouping> Of(RoadNetwork map, bool onlyZones)
    {
        var roads = map.Roads.Select(road => Traits.Of(map, road)).ToList();
        List<Grouping> groupings =
        [
            Grouping.By(roads.Select(_ => 0), shared: 0.5, pattern: 0.1),
            Grouping.By(roads.Select(road => road.SpeedClass), shared: 0.2, pattern: 0.1),
            Grouping.By(roads.Select(road => road.LengthClass), shared: 0.2, pattern: 0.1),
            Grouping.By(roads.Select(road => road.Square(3200)), shared: 0.15, pattern: 0.15),
            Grouping.By(roads.Select(road => road.Square(1300)), shared: 0.1, pattern: 0.2),
            Grouping.By(roads.Select(road => (road.Square(2000), road.Heading)), shared: 0.1, pattern: 0.2),
        ];
        if (!onlyZones)
        {
            var streets = Streets.Of(map);
            var stretches = streets.Zip(roads, (street, road) => (street, road.Square(900)));
            groupings.AddRange(
                Grouping.By(roads.Select(road => road.Square(500)), shared: 0.1, pattern: 0.2),
                Grouping.By(roads.Select(road => (road.Square(700), road.Heading)), shared: 0.1, pattern: 0.2),
                Grouping.By(streets, shared: 0.15, pattern: 0.2),
                Grouping.By(stretches, shared: 0.15, pattern: 0.2),
                Grouping.By(Enumerable.Range(0, roads.Count), shared: 0.2, pattern: 0.2)
            );
        }

        return groupings;
    }

    /// <param name="SpeedClass">
    /// The map's speed in steps of a fifth. On OpenStreetMap that is the limit or the kind of road.
    /// </param>
    /// <param name="LengthClass">Short roads have more junctions to the mile.</param>
    private readonly record struct Traits(double NorthMetres, double EastMetres, int Heading, int SpeedClass, int LengthClass)
    {
        public static Traits Of(RoadNetwork map, Road road)
        {
            var start = map.Nodes[road.From];
            var metresPerDegreeEast = GeoPoint.MetresPerDegree * Math.Cos(double.DegreesToRadians(map.Nodes[0].Lat));
            var metres = Math.Max(1, road.Leg.Metres);
            return new Traits(
                start.Lat * GeoPoint.MetresPerDegree,
                start.Lon * metresPerDegreeEast,
                (int)Math.Round(Streets.Bearing(map, road) / Math.Tau * Headings + Headings) % Headings,
                (int)Math.Round(Math.Log(metres / Math.Max(0.1, road.Leg.Seconds), 1.2)),
                (int)Math.Round(Math.Log2(metres))
            );
        }

        public (int Row, int Column) Square(double metres) =>
            ((int)Math.Floor(NorthMetres / metres), (int)Math.Floor(EastMetres / metres));
    }
}
