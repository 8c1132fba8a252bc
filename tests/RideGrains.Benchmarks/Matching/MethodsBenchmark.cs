using System.Globalization;
using System.Text.Json;
using RideGrains.Core;
using RideGrains.Matchers;
using RideGrains.Testing;
using RideGrains.Testing.Matching;

namespace RideGrains.Benchmarks.Matching;

/// <summary>Every method on the reference cases, and on ever larger batches, each time in a new process.</summary>
internal static class MethodsBenchmark
{
    private const int RoutingSeconds = 5;

    public static Benchmark Command { get; } = new("methods", "Profit, time and memory of every matching method.", Run);

    public static Benchmark One { get; } = new("method", "METHOD CASE RIDERS One run of the methods benchmark, as JSON.", RunOne);

    private static List<ReferenceCase> Cases => RealBatches.Cases(Measure.DataPath(""));

    private static async Task Run(string[] words)
    {
        string[] methods = [.. MatcherCatalog.Names, RoutingSolver.MethodName];
        Measure.Header("Case", "Method", "Profit", "Share of optimum", "Time", "Against greedy's time", "Peak memory");
        foreach (var (index, reference) in Cases.Index().Where(entry => entry.Item.Profits.ContainsKey("optimum")))
        {
            double? greedySeconds = null;
            foreach (var method in methods)
            {
                if (await InNewProcess(method, index, int.MaxValue) is { } run)
                {
                    greedySeconds ??= run.Seconds;
                    Measure.Row(
                        $"{reference}",
                        method,
                        $"${run.Profit:N2}",
                        $"{100 * Math.Round(run.Profit, 2) / reference.Profits["optimum"]:F1}%",
                        Measure.Duration(run.Seconds),
                        $"{run.Seconds / greedySeconds:F1}",
                        $"{run.Megabytes:F0} MB"
                    );
                }
            }
        }

        await Growth(Cases.FindIndex(reference => reference.File == "hour"));
    }

    private static async Task Growth(int hour)
    {
        string[] methods = ["greedy", "improve", "distance-order", "profit-order", "pairs"];
        Console.WriteLine();
        Measure.Header(["Riders", .. methods]);
        foreach (var riders in (int[])[2000, 5000, 10_000, 20_000])
        {
            var cells = new List<string>();
            foreach (var method in methods)
            {
                cells.Add(
                    await InNewProcess(method, hour, riders) is { } run
                        ? $"${run.Profit:N0}, {Measure.Duration(run.Seconds)}, {run.Megabytes:F0} MB"
                        : "refused"
                );
            }

            Measure.Row([$"{riders:N0}", .. cells]);
        }
    }

    /// <returns>Null when the method refuses the batch.</returns>
    private static async Task<Outcome?> InNewProcess(string method, int index, int riders)
    {
        using var child = ChildProcess.Dotnet("RideGrains.Benchmarks", [One.Name, method, $"{index}", $"{riders}"]);
        return await child.ExitCode() switch
        {
            0 => JsonSerializer.Deserialize<Outcome>(child.Output),
            2 => null,
            _ => throw new InvalidOperationException(child.Output),
        };
    }

    private static void RunOne(string[] words)
    {
        if (words is not [var method, var index, var riders])
        {
            throw new BadInputException("Name a method, a row of expected.csv from 0, and the most riders.");
        }

        var reference = Cases[int.Parse(index, CultureInfo.InvariantCulture)];
        var batch = RealBatches.Load(
            Measure.DataPath(""),
            reference.File,
            reference.Rules,
            int.Parse(riders, CultureInfo.InvariantCulture)
        );
        var matcher = method == RoutingSolver.MethodName ? new RoutingSolver(RoutingSeconds) : MatcherCatalog.Named(method);
        var run = Measure.Once(() => matcher.Match(batch));
        var megabytes = Measure.PeakMegabytes;
        PlanAssert.Valid(batch, run.Result);
        Console.WriteLine(JsonSerializer.Serialize(new Outcome(run.Result.Profit, run.Seconds, megabytes)));
    }

    private sealed record Outcome(double Profit, double Seconds, double Megabytes);
}
