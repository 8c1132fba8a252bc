using System.Globalization;
using RideGrains.Core;

namespace RideGrains.Benchmarks;

internal static class Program
{
    private static readonly Benchmark[] All =
    [
        Data.ReadingBenchmark.Command,
        Data.RoadsBenchmark.Command,
        Data.RoadsBenchmark.BigCity,
        Data.TrafficBenchmark.Command,
        Bookings.BookingsBenchmark.Command,
        Bookings.BareWrite.Command,
        Bookings.CabStreamsBenchmark.Command,
        Stores.StoresBenchmark.Command,
        Stores.SteadyBenchmark.Command,
        Replay.ReservationsBenchmark.Command,
        Ledger.LedgerBenchmark.Command,
        Ledger.RecordingBenchmark.Command,
        Matching.GreedyBenchmark.Command,
        Matching.MethodsBenchmark.Command,
        Matching.MethodsBenchmark.One,
        Replay.ReplayBenchmark.Command,
    ];

    private static async Task<int> Main(string[] args)
    {
        Cli.RuntimeTuning.RestartTuned(args is ["serve", .. var served] ? served : args);

        // Each process that a benchmark starts must tune itself for its own command, as it does for a user.
        Environment.SetEnvironmentVariable(Cli.RuntimeTuning.Gen0Size, null);
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        if (Array.Find(All, benchmark => benchmark.Name == args.FirstOrDefault()) is not { } chosen)
        {
            Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/RideGrains.Benchmarks -- NAME [ARGUMENTS]");
            Array.ForEach(All, benchmark => Console.Error.WriteLine($"  {benchmark.Name.PadRight(12)}{benchmark.Description}"));
            return 2;
        }

        try
        {
            await chosen.Run(args[1..]);
            return 0;
        }
        catch (BadInputException error)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return 2;
        }
    }
}
