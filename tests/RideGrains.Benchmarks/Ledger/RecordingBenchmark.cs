using RideGrains.Core.Travel;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Ledger;

/// <summary>
/// What the SQLite ledger costs <c>up</c>: each ride's four statuses, and the final row once more from its zone.
/// </summary>
internal static class RecordingBenchmark
{
    private const int Rides = 30_000;
    private const int RowsAtOnce = 250;

    private static readonly DateTimeOffset Start = new(2016, 2, 1, 0, 0, 0, TimeSpan.Zero);

    public static Benchmark Command { get; } = new("recording", "The processor time that the ledger takes for one ride.", Run);

    private static async Task Run(string[] words)
    {
        using var folder = new ScratchFolder();
        using var ledger = await SqliteLedger.Create(folder.Root);
        var recorder = new RideRecorder(ledger, TimeProvider.System);
        RidePhase[] life = [RidePhase.Waiting, RidePhase.Assigned, RidePhase.Aboard, RidePhase.Completed];

        var cpu = Environment.CpuUsage.TotalTime;
        foreach (var rides in Enumerable.Range(0, Rides).Chunk(RowsAtOnce))
        {
            LedgerRow[] rows = [];
            foreach (var (revision, phase) in life.Index())
            {
                rows = Array.ConvertAll(rides, ride => Row(ride, revision, phase));
                await recorder.Write(rows);
            }

            await recorder.Write(rows);
        }

        Console.WriteLine($"{Measure.Duration((Environment.CpuUsage.TotalTime - cpu).TotalSeconds / Rides)} for each ride");
    }

    private static LedgerRow Row(int ride, int revision, RidePhase phase) =>
        new($"ride-{ride}", Start.AddSeconds(ride), revision, phase)
        {
            Zone = "zone",
            Cab = phase == RidePhase.Waiting ? null : $"cab-{ride % 300}",
            Reference = $"phone-{ride}",
            Pickup = new GeoPoint(40.758, -73.9855),
            Dropoff = new GeoPoint(40.7359, -73.9911),
            FareCents = 935,
        };
}
