using RideGrains.Core.Travel;

namespace RideGrains.Testing;

/// <summary>Square street grids of any size, with blocks of about 100 m.</summary>
public static class StreetGrid
{
    /// <param name="avenueEvery">Every such street is twice as fast and two-way; 0 for none, which is hardest on routing.</param>
    /// <param name="oneWayShare">The share of the other blocks that run one way, which can cut some nodes off.</param>
    public static RoadNetwork Of(int side, int seed, int avenueEvery = 0, double oneWayShare = 0)
    {
        var random = new Random(seed);
        var nodes = Enumerable
            .Range(0, side * side)
            .Select(node => new GeoPoint(Math.Round(40.6 + node / side * 0.0009, 6), Math.Round(-74.1 + node % side * 0.0012, 6)))
            .ToList();
        List<Road> roads = [];
        for (var street = 0; street < side; street++)
        {
            for (var block = 0; block < side - 1; block++)
            {
                var isAvenue = avenueEvery > 0 && street % avenueEvery == 0;
                Join(street * side + block, street * side + block + 1, isAvenue);
                Join(block * side + street, (block + 1) * side + street, isAvenue);
            }
        }

        return new RoadNetwork(nodes, roads);

        // Whole seconds make many paths equally fast, so that lengths must decide.
        void Join(int a, int b, bool isAvenue)
        {
            var leg = new Leg(100 + random.Next(50) / 10.0, random.Next(12, 18) / (isAvenue ? 2 : 1));
            Road[] both = [new(a, b, leg), new(b, a, leg)];
            roads.AddRange(!isAvenue && random.NextDouble() < oneWayShare ? [both[random.Next(2)]] : both);
        }
    }
}
