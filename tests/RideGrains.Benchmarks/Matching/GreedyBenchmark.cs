using RideGrains.Core.Matching;
using RideGrains.Testing.Matching;

namespace RideGrains.Benchmarks.Matching;

/// <summary>Tuned greedy beside its plain twin. It fails if their routes differ.</summary>
internal static class GreedyBenchmark
{
    public static Benchmark Command { get; } =
        new("greedy", "[CASE ...] Tuned greedy beside its plain twin (default: minute-1945 slot; hour takes minutes).", Run);

    private static void Run(string[] files)
    {
        Measure.Header("Case", "Riders", "Profit", "Tuned", "Plain", "Times faster", "By processor time");
        foreach (var file in files.Length > 0 ? files : ["minute-1945", "slot"])
        {
            var batch = RealBatches.Load(Measure.DataPath(""), file, new RideRules());
            var twin = new PlainMethods(batch);
            var tuned = Measure.Median(() => new GreedyMatcher().Match(batch));
            var plain = Measure.Median(twin.Greedy);
            PlanAssert.Same(twin, plain.Result, tuned.Result);
            Measure.Row(
                file,
                $"{batch.Riders.Count:N0}",
                $"${tuned.Result.Profit:N2}",
                Measure.Duration(tuned.Seconds),
                Measure.Duration(plain.Seconds),
                $"{plain.Seconds / tuned.Seconds:F0}",
                $"{plain.CpuSeconds / tuned.CpuSeconds:F0}"
            );
        }
    }
}
