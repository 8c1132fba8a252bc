using RideGrains.Core;

namespace RideGrains.Benchmarks.Replay;

/// <summary>Replays real days with this build and with another, one after the other, each in a process of its own.</summary>
internal static class ReplayBenchmark
{
    private static readonly string[] AllCases = ["hour", "day", "tenfold"];

    public static Benchmark Command { get; } =
        new("replay", "BASELINE [hour] [day] [tenfold]: replay's time and memory against another build's tool.", Run);

    private static string OwnTool => Path.Combine(AppContext.BaseDirectory, "ridegrains");

    private static async Task Run(string[] args)
    {
        if (args is not [var baseline, .. var named] || !File.Exists(baseline) || named.Except(AllCases).Any())
        {
            throw new BadInputException($"Give the path of a ridegrains tool, and any of: {string.Join(", ", AllCases)}.");
        }

        var cases = named.Length > 0 ? named : AllCases;
        var folder = Directory.CreateTempSubdirectory("ridegrains-");
        try
        {
            var inputs = new ReplayInputs(folder.FullName);
            await WarmUp(baseline, inputs);
            Measure.Header("Case", "Run", "Served", "Profit", "Km a rider", "Wall time", "Processor time", "Peak memory");
            foreach (var name in cases)
            {
                await RunCase(name, baseline, inputs);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>So that both builds find the road table in their cache.</summary>
    private static async Task WarmUp(string baseline, ReplayInputs inputs)
    {
        await TimedReplay.Of(baseline, inputs.Minute());
        await TimedReplay.Of(OwnTool, inputs.Minute());
    }

    private static async Task RunCase(string name, string baseline, ReplayInputs inputs)
    {
        if (name == "tenfold")
        {
            var once = await Print(name, "1 city", OwnTool, inputs.Cities(1));
            var tenTimes = await Print(name, "10 cities", OwnTool, inputs.Cities(10));
            PrintRatios(name, tenTimes, once);
            return;
        }

        var arguments = name == "hour" ? inputs.Hour() : inputs.Day();
        var theirs = await Print(name, "baseline", baseline, arguments);
        var ours = await Print(name, "this build", OwnTool, arguments);
        PrintRatios(name, ours, theirs);
    }

    private static async Task<TimedReplay> Print(string name, string run, string tool, string[] arguments)
    {
        var replay = await TimedReplay.Of(tool, arguments);
        Measure.Row(
            name,
            run,
            $"{replay.ServedShare * 100:F2}%",
            $"${replay.Profit:N0}",
            $"{replay.KmPerRider:F3}",
            Measure.Duration(replay.Seconds),
            Measure.Duration(replay.CpuSeconds),
            $"{replay.PeakMegabytes:F0} MB"
        );
        return replay;
    }

    private static void PrintRatios(string name, TimedReplay replay, TimedReplay against)
    {
        string Ratio(Func<TimedReplay, double> figure) => $"{figure(replay) / figure(against):F3}";
        Measure.Row(
            name,
            "ratio",
            Ratio(run => run.ServedShare),
            Ratio(run => run.Profit),
            Ratio(run => run.KmPerRider),
            Ratio(run => run.Seconds),
            Ratio(run => run.CpuSeconds),
            Ratio(run => run.PeakMegabytes)
        );
    }
}
