using System.Globalization;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Trips;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Bookings;

/// <summary>Durable bookings over HTTP against real processes, beside a bare grain write through the same gateway.</summary>
internal sealed class BookingsBenchmark(
    ServerProcess gateway,
    IReadOnlyList<ServerProcess> silos,
    IReadOnlyList<ChildProcess> processes
)
{
    private const string Rides = "/v1/rides";
    private const int Callers = 64;
    private static readonly string[] Wrapper = ["RideGrains.Benchmarks", BareWrite.Command.Name];

    private readonly LoadGenerator _load = new(
        gateway.Http,
        new TripSource([Measure.DataPath("benchmarks/hour.csv")])
            .Admit(new RideRules(), new StraightLineTravel())
            .Select(admitted => admitted.Trip)
    );

    public static Benchmark Command { get; } =
        new("bookings", "up|cluster RATE SECONDS [SETTING=VALUE ...]: hold a rate of bookings, then overload", Run);

    private static async Task Run(string[] args)
    {
        if (
            args is not [("up" or "cluster") and var mode, var first, var second, .. var extra]
            || !double.TryParse(first, out var rate)
            || !double.TryParse(second, out var seconds)
            || !extra.All(pair => pair.Contains('='))
        )
        {
            throw new BadInputException($"Usage: bookings {Command.Description}");
        }

        var settings = extra
            .Prepend($"City:Network={Measure.DataPath("manhattan")}")
            .Prepend("Gateway:RequestsPerSecond=1000000")
            .Prepend($"City:ClockAnchor={DateTimeOffset.UtcNow.ToString("O", CultureInfo.InvariantCulture)}")
            .Select(pair => pair.Split('=', 2))
            .ToDictionary(pair => "RideGrains__" + pair[0].Replace(":", "__", StringComparison.Ordinal), pair => pair[1]);
        if (mode == "up")
        {
            using var up = new ServerProcess("up") { Environment = settings, Program = Wrapper };
            await up.Start();
            await new BookingsBenchmark(up, [up], [up.Process]).Report(rate, seconds);
            return;
        }

        using var cluster = new ClusterProcesses(settings, Wrapper);
        await cluster.Start();
        await new BookingsBenchmark(
            cluster.Gateway,
            cluster.Silos,
            [.. cluster.Servers.Select(server => server.Process), cluster.Redis.Process]
        ).Report(rate, seconds);
    }

    private async Task Report(double rate, double seconds)
    {
        Measure.Header(
            "Load",
            "Accepted/s",
            "Refused",
            "Failed",
            "p50",
            "p99",
            "CPU/call",
            "Placed/s",
            "Finished/s",
            "Pool",
            "MB"
        );
        await Row("bare, warming up", () => _load.FlatOut(BareWrite.Route, Callers, 10));
        var bare = await Row($"bare, {Callers} callers", () => _load.FlatOut(BareWrite.Route, Callers, 5));
        var bareHeld = await Row($"bare, {rate}/s", () => _load.AtRate(BareWrite.Route, rate, 5));
        await Row($"bookings, warming up at {rate / 4}/s", () => _load.AtRate(Rides, rate / 4, 20));

        List<LoadResult> held = [];
        var stretch = Math.Min(60, seconds / 2);
        for (var end = stretch; end <= seconds; end += stretch)
        {
            held.Add(await Row($"bookings, {rate}/s, to {end} s", () => _load.AtRate(Rides, rate, stretch)));
        }

        await Row($"overload, {5 * rate}/s", () => _load.AtRate(Rides, 5 * rate, 10));
        await Row($"recovering, {rate / 2}/s", () => _load.AtRate(Rides, rate / 2, 20));
        await Row($"recovered, {rate / 2}/s", () => _load.AtRate(Rides, rate / 2, 10));

        var all = new LoadResult(held.Sum(part => part.Seconds), [.. held.SelectMany(part => part.Latencies).Order()], 0, 0);
        Console.WriteLine(
            $"\nHeld {all.Rate:0}/s, {all.Rate / bare.Rate:0.00} of the most bare writes; "
                + $"p99 {Measure.Duration(all.Percentile(0.99))}, "
                + $"{all.Percentile(0.99) / bareHeld.Percentile(0.99):0.0} times a bare write's. "
                + "No process exited or was evicted."
        );
    }

    private async Task<LoadResult> Row(string name, Func<Task<LoadResult>> load)
    {
        var before = await Counters();
        var result = await load();
        if (processes.FirstOrDefault(process => process.HasExited) is { } dead)
        {
            throw new InvalidOperationException($"A process exited under load:\n{dead.Output}");
        }

        var after = await Counters();
        Measure.Row(
            name,
            $"{result.Rate:0}",
            $"{result.Refused}",
            $"{result.Failed}",
            Measure.Duration(result.Percentile(0.5)),
            Measure.Duration(result.Percentile(0.99)),
            Measure.Duration((after.Cpu - before.Cpu) / result.Latencies.Length),
            $"{(after.Placed - before.Placed) / result.Seconds:0}",
            $"{(after.Finished - before.Finished) / result.Seconds:0}",
            $"{after.Pool}",
            $"{processes.Sum(process => process.Usage().ResidentBytes) / 1e6:0}"
        );
        return result;
    }

    private async Task<(double Cpu, double Placed, double Finished, double Pool)> Counters()
    {
        var page = string.Join('\n', await Task.WhenAll(silos.Select(silo => silo.Http.GetStringAsync("/metrics"))));
        return (
            processes.Sum(process => process.Usage().Processor.TotalSeconds),
            Metrics.Sum(page, "ridegrains_riders_placed_total"),
            Metrics.Sum(page, "ridegrains_rides_finished_total"),
            Metrics.Sum(page, "ridegrains_pool_size")
        );
    }
}
