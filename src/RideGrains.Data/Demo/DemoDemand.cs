using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Data.Demo;

/// <summary>Made-up requests between the corners of <see cref="DemoCity"/>, most of them near a few hot spots.</summary>
public static class DemoDemand
{
    private const double ShortestTripMetres = 600;

    /// <summary>The chance of going through with a trip falls by e over this distance.</summary>
    private const double TripScaleMetres = 3000;

    private static readonly (GeoPoint Centre, double RadiusMetres, double Pull)[] HotSpots =
    [
        (DemoCity.Corner(7, 6), 450, 6),
        (DemoCity.Corner(7, 42), 550, 8),
        (DemoCity.Corner(4, 64), 300, 14),
        (DemoCity.Corner(9, 73), 300, 16),
        (DemoCity.Corner(5, 80), 500, 12),
        (DemoCity.Corner(11, 110), 700, 5),
        (DemoCity.Corner(2, 112), 600, 4),
    ];

    private static readonly double[] RunningWeights = AddUpWeights();

    /// <summary>An endless Poisson stream in time order, the same for the same seed.</summary>
    /// <param name="idPrefix">Ids are this and a count from 1.</param>
    public static IEnumerable<Trip> Stream(DateTimeOffset start, double tripsPerHour, int seed, string idPrefix = "ride-")
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tripsPerHour);
        var random = new Random(seed);
        var time = start;
        for (var number = 1L; ; number++)
        {
            time += TimeSpan.FromHours(-Math.Log(1 - random.NextDouble()) / tripsPerHour);
            var pickup = DrawCorner(random);
            yield return new Trip($"{idPrefix}{number}", time, pickup, DrawDropoff(pickup, random))
            {
                DetourSensitivity = Math.Round(5 * random.NextDouble(), 2),
            };
        }
    }

    /// <summary>A corner, the likelier the busier it is.</summary>
    internal static GeoPoint DrawCorner(Random random)
    {
        var found = Array.BinarySearch(RunningWeights, random.NextDouble() * RunningWeights[^1]);
        return DemoCity.Network.Nodes[found < 0 ? ~found : found];
    }

    private static GeoPoint DrawDropoff(GeoPoint pickup, Random random)
    {
        while (true)
        {
            var dropoff = DrawCorner(random);
            var metres = pickup.MetresTo(dropoff);
            if (metres >= ShortestTripMetres && random.NextDouble() < Math.Exp(-metres / TripScaleMetres))
            {
                return dropoff;
            }
        }
    }

    private static double[] AddUpWeights()
    {
        var total = 0.0;
        List<double> totals = [];
        foreach (var corner in DemoCity.Network.Nodes)
        {
            total += WeightOf(corner);
            totals.Add(total);
        }

        return [.. totals];
    }

    /// <summary>One, plus a bell curve around each hot spot.</summary>
    private static double WeightOf(GeoPoint corner)
    {
        var pull = 0.0;
        foreach (var spot in HotSpots)
        {
            var radii = corner.MetresTo(spot.Centre) / spot.RadiusMetres;
            pull += spot.Pull * Math.Exp(-Math.Pow(radii, 2));
        }

        return 1 + pull;
    }
}
