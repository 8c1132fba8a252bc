using System.Globalization;
using RideGrains.Benchmarks.Bookings;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Stores;

/// <summary>The most position reports and bookings a second on each of a cluster's stores, beside the most bare writes.</summary>
internal static class StoresBenchmark
{
    private const int Callers = 64;
    private const int Cabs = 3000;

    public static Benchmark Command { get; } =
        new("stores", "SECONDS: position reports and bookings as shares of bare writes, on PostgreSQL and Redis", Run);

    private static async Task Run(string[] args)
    {
        if (args is not [var text] || !double.TryParse(text, CultureInfo.InvariantCulture, out var seconds) || seconds <= 0)
        {
            throw new BadInputException($"Usage: stores {Command.Description}");
        }

        var roads = new Configuration.CitySettings { Network = Measure.DataPath("manhattan") }.OpenTravel();
        var admitted = new TripSource([Measure.DataPath("benchmarks/hour.csv")]).Admit(new RideRules(), roads);
        Trip[] trips = [.. admitted.Select(trip => trip.Trip)];
        Measure.Header("Store", "Load", "Accepted/s", "Of bare writes", "Refused", "Failed", "p50", "p99", "Servers' CPU/call");
        using (var postgres = await new PostgresServer().Start())
        {
            await Report("PostgreSQL", ["--postgres", postgres.Connection], trips, seconds);
        }

        using var redis = await new RedisServer().Start();
        await Report("Redis", ["--redis", redis.Address], trips, seconds);
    }

    private static async Task Report(string store, string[] flags, Trip[] trips, double seconds)
    {
        using var cluster = new StoreCluster(flags, []);
        await cluster.Start();
        var load = new LoadGenerator(cluster.Gateway.Http, trips);

        // Warming up also signs the cabs on. Bookings come last, as their rounds go on using the processor.
        await load.FlatOut(BareWrite.Route, Callers, seconds);
        await load.FlatOut(PositionReport, Callers, seconds);
        var bareRate = await Row("Bare writes", () => load.FlatOut(BareWrite.Route, Callers, seconds), bareRate: null);
        await Row("Position reports", () => load.FlatOut(PositionReport, Callers, seconds), bareRate);
        await load.FlatOut("/v1/rides", Callers, seconds / 4);
        await Row("Bookings", () => load.FlatOut("/v1/rides", Callers, seconds), bareRate);

        // Each cab goes to and fro by some tens of metres.
        HttpRequestMessage PositionReport(int number)
        {
            var home = trips[number % Cabs].Pickup;
            var position = new GeoPoint(home.Lat + number / Cabs % 2 * 3e-4, home.Lon);
            return LoadGenerator.Json(
                HttpMethod.Put,
                $"/v1/cabs/{number % Cabs}",
                $$"""{"position":{{LoadGenerator.ToJson(position)}}}"""
            );
        }

        async Task<double> Row(string name, Func<Task<LoadResult>> run, double? bareRate)
        {
            var processorBefore = cluster.ProcessorSeconds;
            var result = await run();
            cluster.CheckAllRun();
            Measure.Row(
                store,
                name,
                $"{result.Rate:0}",
                $"{result.Rate / (bareRate ?? result.Rate):0.00}",
                $"{result.Refused}",
                $"{result.Failed}",
                Measure.Duration(result.Percentile(0.5)),
                Measure.Duration(result.Percentile(0.99)),
                Measure.Duration((cluster.ProcessorSeconds - processorBefore) / result.Latencies.Length)
            );
            return result.Rate;
        }
    }
}
