using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Data.Tables;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Data;

/// <summary>The cost of building and asking for paths, beside a plain search, which also checks them.</summary>
internal static class RoadsBenchmark
{
    private const int Side = 317;
    private const int Queries = 200_000;
    private const int CheckedOrigins = 20;

    public static Benchmark Command { get; } = new("roads", "Paths on Manhattan and on two grids of 100,000 nodes.", _ => Run());

    public static Benchmark BigCity { get; } =
        new("big-city", "Writes a 100,000-node network and 20,000 trips to a folder.", Write);

    private static void Run()
    {
        Measure.Header(
            "Network",
            "Nodes",
            "Build",
            "From cache",
            "Memory",
            "One cost",
            "Plain search",
            "Turn point",
            "Wrong costs"
        );
        Report("Manhattan", NetworkFile.Read(Measure.DataPath("manhattan")));
        Report("Grid with avenues", StreetGrid.Of(Side, seed: 1, avenueEvery: 10, oneWayShare: 0.3));
        Report("Grid without", StreetGrid.Of(Side, seed: 1));
    }

    private static void Report(string name, RoadNetwork network)
    {
        var folder = Directory.CreateTempSubdirectory("ridegrains-");
        var cache = new PathCache(folder.FullName);
        var built = Measure.Once(() => RoadTravel.BuildCosts(network));
        cache.GetOrBuild(network, _ => built.Result);
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var loaded = Measure.Once(() => cache.GetOrBuild(network, RoadTravel.BuildCosts));
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before;
        folder.Delete(recursive: true);

        var travel = new RoadTravel(network, loaded.Result, RoadTravel.DefaultSnapMetres);
        var (random, count) = (new Random(1), network.Nodes.Count);
        var pairs = Enumerable.Range(0, Queries).Select(_ => (From: AnyPlace(), To: AnyPlace())).ToArray();
        var cost = Measure.Median(() => pairs.Sum(pair => travel.Between(pair.From, pair.To).Metres), seconds: 1);
        var turn = Measure.Median(() => pairs.Max(pair => travel.TurnPoint(pair.From, pair.To, 60).Node), seconds: 1);
        var searches = pairs[..CheckedOrigins].Select(pair => Measure.Once(() => Search(network, pair.From.Node))).ToList();
        var wrong = searches
            .Index()
            .Sum(search =>
                search.Item.Result.Index().Count(end => end.Item != travel.Cost(pairs[search.Index].From.Node, end.Index))
            );
        Measure.Row(
            name,
            $"{count:N0}",
            Measure.Duration(built.Seconds),
            Measure.Duration(loaded.Seconds),
            $"{bytes / 1e6:F0} MB",
            $"{cost.Seconds / Queries * 1e6:F2} µs",
            Measure.Duration(searches.Min(search => search.Seconds)),
            $"{turn.Seconds / Queries * 1e6:F2} µs",
            $"{wrong} of {CheckedOrigins * count:N0}"
        );

        Place AnyPlace() => network.PlaceOf(random.Next(count));
    }

    private static long[] Search(RoadNetwork network, int origin)
    {
        var costs = new long[network.Nodes.Count];
        PathTable.Search(network.Leaving, origin, costs, new());
        return costs;
    }

    /// <summary>An hour of trips that start anywhere in 32 km square, and go up to 4 km each way.</summary>
    private static void Write(string[] args)
    {
        var (folder, network, random) = (args.FirstOrDefault("big-city"), StreetGrid.Of(Side, seed: 1), new Random(1));
        using var nodes = CsvWriter.Create(Path.Combine(folder, "nodes.csv"), "id", "lat", "lon");
        using var edges = CsvWriter.Create(Path.Combine(folder, "edges.csv"), "from", "to", "length_m", "travel_time_s");
        using var trips = CsvWriter.Create(
            Path.Combine(folder, "trips.csv"),
            "time",
            "pickup_lat",
            "pickup_lon",
            "dropoff_lat",
            "dropoff_lon"
        );
        network.Nodes.Index().ToList().ForEach(node => nodes.Row(node.Index, node.Item.Lat, node.Item.Lon));
        network.Roads.ToList().ForEach(road => edges.Row(road.From, road.To, road.Leg.Metres, road.Leg.Seconds));
        for (var trip = 0; trip < 20_000; trip++)
        {
            var (row, column) = (random.Next(Side), random.Next(Side));
            var (from, to) = (network.Nodes[row * Side + column], network.Nodes[Near(row) * Side + Near(column)]);
            trips.Row(new DateTime(2026, 3, 2, 19, 0, 0).AddSeconds(random.Next(3600)), from.Lat, from.Lon, to.Lat, to.Lon);
        }

        int Near(int street) =>
            (street + random.Next(1, 41) * (street < 40 || (street < Side - 40 && random.Next(2) == 0) ? 1 : -1));
    }
}
