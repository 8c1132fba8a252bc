using RideGrains.Configuration;
using RideGrains.Core.Matching;
using RideGrains.Data.Trips;
using RideGrains.Simulation.Replay;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Stores;

/// <summary>
/// A real day, and then the same again, against a cluster on PostgreSQL with a fast clock. What is larger at the end of the last
/// day than at the end of the one before would grow for ever.
/// </summary>
internal static class SteadyBenchmark
{
    private const int HoursPerRow = 4;

    public static Benchmark Command { get; } = new("steady", $"{SteadyOptions.Usage}: the same day twice on PostgreSQL", Run);

    private static async Task Run(string[] args)
    {
        var options = SteadyOptions.Parse(args);
        var settings = new Settings
        {
            City =
            {
                Network = Measure.DataPath("manhattan"),
                ClockSpeed = options.Speed,
                ClockAnchor = DateTimeOffset.UtcNow,
            },
        };
        var city = settings.ToCity();
        var day = new TripSource([Measure.DataPath("trips/yellow_2015-12-01_day.csv.gz")]).Admit(city.Rules, city.Travel);
        Trip[] trips = [.. day.Where((_, index) => IsInShare(index, options.Share)).Select(admitted => admitted.Trip)];
        var placement = new FleetPlacement(city, options.Cabs, seed: 1);
        Array.ForEach(trips, placement.Consider);

        using var postgres = await new PostgresServer().Start();
        using var cluster = new StoreCluster(["--postgres", postgres.Connection], ClusterSettings(options, settings.City));
        await cluster.Start();
        StreamedDriver[] drivers = [.. placement.Fleet().Select(cab => new StreamedDriver(cluster.Gateway.Http, cab))];
        await Parallel.ForEachAsync(drivers, async (driver, _) => await driver.SignOn());

        Console.WriteLine($"{trips.Length} trips a day, {options}\n");
        using var end = new CancellationTokenSource();
        var days = new SteadyDay(cluster.Gateway.Http, trips, drivers, settings.ToGrainSettings().Clock);
        var playing = Task.WhenAll([days.Play(end.Token), .. drivers.Select(driver => driver.Follow(end.Token))]);
        var readings = await Watch(days, options, () => SteadyReading.Take(cluster, postgres));
        await end.CancelAsync();
        await playing;

        PrintGrowth(readings[^(1 + 24 / HoursPerRow)], readings[^1]);
        var ledger = await PostgresServer.Sql(
            postgres.Connection,
            "SELECT pg_total_relation_size('rides') / count(*) FROM rides"
        );
        Console.WriteLine(
            $"A ride takes {ledger} bytes in the ledger. The servers used {cluster.ProcessorSeconds:0} s of processor time."
        );
    }

    /// <summary>Takes trips evenly through the day.</summary>
    private static bool IsInShare(int index, double share) => Math.Floor((index + 1) * share) > Math.Floor(index * share);

    private static Dictionary<string, string> ClusterSettings(SteadyOptions options, CitySettings city) =>
        new()
        {
            ["City:ClockSpeed"] = $"{city.ClockSpeed}",
            ["City:ClockAnchor"] = $"{city.ClockAnchor:O}",
            ["Dispatch:RoundSeconds"] = $"{options.RoundSeconds}",
            ["Matching:MaxWaitSeconds"] = $"{options.MaxWaitSeconds}",
            ["Host:RetentionHours"] = $"{options.Retention}",
        };

    private static async Task<List<SteadyReading>> Watch(SteadyDay days, SteadyOptions options, Func<Task<SteadyReading>> read)
    {
        string[] work = ["Hour", "Booked", "Completed", "Unserved", "Open", "Cabs used", "Pace", "Mean round", "Late rounds"];
        Measure.Header([.. work, "Records", "State MB", "Its table", "Silos' heaps", "Gateway's", "Resident"]);
        List<SteadyReading> readings = [await read()];
        for (var hour = HoursPerRow; hour <= 24 * options.Days; hour += HoursPerRow)
        {
            var cityTimeLeft = TimeSpan.FromHours(hour) - days.Elapsed;
            await Task.Delay(TimeSpan.FromSeconds(Math.Max(0, cityTimeLeft.TotalSeconds / options.Speed)));
            var booked = days.Booked;
            var before = readings[^1];
            var now = await read();
            readings.Add(now);
            var rounds = now.Rounds - before.Rounds;
            Measure.Row(
                $"{hour}",
                $"{booked}",
                $"{now.Completed}",
                $"{now.Finished - now.Completed}",
                $"{booked - now.Finished}",
                $"{days.CabsUsedIn(TimeSpan.FromHours(HoursPerRow))}",
                $"{now.Pace:0.00}",
                Measure.Duration((now.RoundSeconds - before.RoundSeconds) / rounds),
                $"{now.LateRounds - before.LateRounds} of {rounds}",
                $"{now.Records}",
                $"{now.State:0.00}",
                $"{now.StateTable:0.0}",
                $"{now.SiloHeaps:0.0}",
                $"{now.GatewayHeap:0.0}",
                $"{now.Resident:0}"
            );
        }

        return readings;
    }

    private static void PrintGrowth(SteadyReading dayBefore, SteadyReading last)
    {
        string Growth(Func<SteadyReading, double> size) => $"{size(last) / size(dayBefore) - 1:+0.0%;-0.0%}";
        Console.WriteLine(
            $"\nOver the last day: state {Growth(reading => reading.State)}, its table {Growth(reading => reading.StateTable)}, "
                + $"silos' heaps {Growth(reading => reading.SiloHeaps)}, gateway's {Growth(reading => reading.GatewayHeap)}, "
                + $"resident memory {Growth(reading => reading.Resident)}. {last.LateRounds} of {last.Rounds} rounds were late."
        );
    }
}
