using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Testing.Matching;

/// <summary>Seeded batches that mix every kind of travel, rule and rider. Places repeat, so that ties are common.</summary>
public static class RandomBatches
{
    private const int Side = 5;
    private const int Nodes = Side * Side;

    public static Batch Of(int seed, int riders, int capacity, bool sir = true)
    {
        var random = new Random(seed);
        var (travel, points) = Travel(random, seed % 5);
        if (seed % 10 >= 5 && travel is RoadTravel roads)
        {
            travel = InTraffic(new Random(seed), roads);
        }

        var rules = new RideRules
        {
            Capacity = capacity,
            Tariff = random.OneOf(new Tariff(), new Tariff(), new Tariff(PerMinute: 0), new Tariff(0, 0, 1, 0)),
            MaxDetour = random.OneOf<double?>(null, null, 0, 0.3, 1),
            Sir = sir ? random.OneOf(null, null, null, new(), new(0.3), new(0, SirReading.Absolute), Absolute(0.05)) : null,
        };
        var mixed = random.Next(2) == 0;
        var waits = random.Next(2) == 0;
        var discount = Discount(random);
        var admitted = new List<Rider>();
        while (admitted.Count < riders)
        {
            var trip = new Trip($"r{admitted.Count}", default, random.OneOf(points), random.OneOf(points))
            {
                Seats = mixed ? random.OneOf(1, 1, 1, 2, 3) : 1,
                Pool = !mixed || random.Next(10) > 0,
                DetourSensitivity = random.NextDouble() * 5,
            };
            if (rules.TryAdmit(trip, travel, out var rider, out _))
            {
                admitted.Add(
                    rider with
                    {
                        Discount = mixed ? Discount(random) : discount,
                        MaxWaitSeconds = waits ? random.OneOf<double?>(null, 0, 120, 300, 600) : null,
                    }
                );
            }
        }

        return new Batch(travel, rules, admitted);
    }

    /// <summary>Riders at default prices between random points of a city 8 km across, in straight lines.</summary>
    public static Batch InTheOpen(int seed, int riders, RideRules? rules = null)
    {
        var random = new Random(seed);
        var trips = Enumerable.Range(0, riders).Select(index => new Trip($"r{index}", default, Point(), Point()));
        return Admitting(trips, new StraightLineTravel(), rules ?? new RideRules());

        GeoPoint Point() => new(40.7 + 0.08 * random.NextDouble(), -74 + 0.04 * random.NextDouble());
    }

    /// <summary>The batch of these trips, none of which may have a fault.</summary>
    public static Batch Admitting(IEnumerable<Trip> trips, ITravelModel travel, RideRules rules)
    {
        var riders = new List<Rider>();
        foreach (var trip in trips)
        {
            if (!rules.TryAdmit(trip, travel, out var rider, out var fault))
            {
                throw new ArgumentException($"Trip {trip.Id} has the fault {fault}.", nameof(trips));
            }

            riders.Add(rider);
        }

        return new Batch(travel, rules, riders);
    }

    private static SirRule Absolute(double gamma) => new(gamma, SirReading.Absolute);

    private static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static DiscountPolicy Discount(Random random) =>
        new(random.OneOf(0, 10, 40, 40, 80), random.OneOf(0.1, 0.1, 0.6), random.OneOf(0, 0, 0.4));

    private static (ITravelModel, GeoPoint[]) Travel(Random random, int kind)
    {
        GeoPoint[] grid =
        [
            .. Enumerable.Range(0, Nodes).Select(node => new GeoPoint(40.7 + node / Side * 0.008, node % Side * 0.003)),
        ];
        if (kind < 3)
        {
            return (kind == 0 ? new StraightLineTravel() : Streets(random, grid, withTable: kind == 1), grid);
        }

        // Round numbers meet limits exactly. The last kind also has legs that cannot be driven.
        var legs = new Leg[Nodes * Nodes];
        for (var index = 0; index < legs.Length; index++)
        {
            var isCut = kind == 4 && random.Next(6) == 0;
            legs[index] = isCut ? Leg.Unreachable : RoundLeg(random);
        }

        GeoPoint[] points = [.. Enumerable.Range(0, Nodes).Select(TableTravel.PointOf)];
        return (new TableTravel((from, to) => legs[from * Nodes + to]), points);
    }

    private static Leg RoundLeg(Random random)
    {
        var metres = 100 * random.Next(1, random.OneOf(8, 40));
        var seconds = 30 * random.Next(1, random.OneOf(5, 20));
        return new Leg(metres, seconds);
    }

    private static RoadTravel Streets(Random random, GeoPoint[] grid, bool withTable)
    {
        var roads =
            from a in Enumerable.Range(0, Nodes)
            from b in Enumerable.Range(0, Nodes)
            where Math.Abs(a / Side - b / Side) + Math.Abs(a % Side - b % Side) == 1 && random.Next(8) > 0
            let metres = grid[a].MetresTo(grid[b]) * random.OneOf(0.9, 1, 1, 1.5)
            select new Road(a, b, new Leg(metres, metres / random.OneOf(4, 8, 16)));
        var network = new RoadNetwork(grid, roads);
        return withTable ? new RoadTravel(network) : new RoadTravel(network, new Untabled(PathTable.Build(network.Arriving)), 1);
    }

    /// <summary>
    /// The roads at a moment of random traffic, at a uniform pace, or both; in all faster or slower than before.
    /// </summary>
    private static ITravelModel InTraffic(Random random, RoadTravel roads)
    {
        double[][] patterns = [Pattern(), Pattern()];
        var weights = Enumerable
            .Range(0, WeekClock.HoursPerWeek)
            .Select(_ => new[] { random.OneOf(0, 1.4), random.OneOf(0.2, 1) });
        var moment = new WeeklyTraffic(roads, patterns, [.. weights], TimeZoneInfo.Utc).At(Town.Noon.AddMinutes(20));
        return random.OneOf(moment, moment, moment.Slowed(0.6), roads.Slowed(0.6), roads.Slowed(1.4));

        double[] Pattern() => [.. roads.Network.Roads.Select(road => road.Leg.Seconds * random.OneOf(0.5, 1, 3))];
    }

    /// <summary>Hides a table, as if the network were too large for one.</summary>
    private sealed class Untabled(PathTable table) : IPathCosts
    {
        public long Between(int origin, int destination) => table.Between(origin, destination);
    }
}
