using System.Globalization;
using RideGrains.Benchmarks.Bookings;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Stores;

/// <summary>A cluster at one moment. Counts are since its start, and sizes are in megabytes.</summary>
internal sealed record SteadyReading
{
    public required double Completed { get; init; }

    public required double Finished { get; init; }

    /// <summary>Real over expected driving time, as the silos have learnt it.</summary>
    public required double Pace { get; init; }

    public required double Rounds { get; init; }

    /// <summary>Those that took longer than the time to the next.</summary>
    public required double LateRounds { get; init; }

    public required double RoundSeconds { get; init; }

    public required double Records { get; init; }

    public required double State { get; init; }

    /// <summary>With its index, and the room of old versions that a vacuum frees for new ones.</summary>
    public required double StateTable { get; init; }

    /// <summary>What is left of the heaps after a full collection.</summary>
    public required double SiloHeaps { get; init; }

    public required double GatewayHeap { get; init; }

    public required double Resident { get; init; }

    public static async Task<SteadyReading> Take(StoreCluster cluster, PostgresServer postgres)
    {
        cluster.CheckAllRun();
        var page = string.Join('\n', await Task.WhenAll(cluster.Silos.Select(silo => silo.Http.GetStringAsync("/metrics"))));
        var rounds = Metrics.Sum(page, "ridegrains_round_seconds_count");
        var roundsInTime = Metrics.Sum(page, "ridegrains_round_seconds_bucket", $"le=\"{SteadyOptions.RealRoundSeconds}\"");
        return new SteadyReading
        {
            Completed = Metrics.Sum(page, "ridegrains_rides_finished_total", "completed"),
            Finished = Metrics.Sum(page, "ridegrains_rides_finished_total"),
            Pace = Metrics.Sum(page, "ridegrains_pace") / cluster.Silos.Count,
            Rounds = rounds,
            LateRounds = rounds - roundsInTime,
            RoundSeconds = Metrics.Sum(page, "ridegrains_round_seconds_sum"),
            Records = await Ask("SELECT count(*) FROM state"),
            State = await Ask("SELECT sum(octet_length(data)) FROM state") / 1e6,
            StateTable = await Ask("SELECT pg_total_relation_size('state')") / 1e6,
            SiloHeaps = (await Task.WhenAll(cluster.Silos.Select(HeapOf))).Sum(),
            GatewayHeap = await HeapOf(cluster.Gateway),
            Resident = cluster.Servers.Sum(server => server.Process.Usage().ResidentBytes) / 1e6,
        };

        async Task<double> Ask(string sql) =>
            Convert.ToDouble(await PostgresServer.Sql(postgres.Connection, sql), CultureInfo.InvariantCulture);
    }

    private static async Task<double> HeapOf(ServerProcess server) =>
        double.Parse(await server.Http.GetStringAsync(BareWrite.HeapRoute), CultureInfo.InvariantCulture) / 1e6;
}
