using System.Diagnostics;
using RideGrains.Core;

namespace RideGrains.Benchmarks;

/// <summary>A result, with the wall time and the processor time of all threads that it took.</summary>
internal sealed record Timed<T>(T Result, double Seconds, double CpuSeconds);

/// <summary>What benchmarks have in common.</summary>
internal static class Measure
{
    /// <summary>The most memory that this process has held so far.</summary>
    public static double PeakMegabytes
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return process.PeakWorkingSet64 / 1e6;
        }
    }

    /// <summary>A path in the folder of real trips and roads.</summary>
    public static string DataPath(string relative) =>
        Environment.GetEnvironmentVariable("RIDEGRAINS_DATA") is { } folder && Directory.Exists(folder)
            ? Path.GetFullPath(Path.Combine(folder, relative))
            : throw new BadInputException("Set RIDEGRAINS_DATA to the folder of real trips and roads.");

    public static Timed<T> Once<T>(Func<T> work)
    {
        var (started, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var result = work();
        return new(result, Stopwatch.GetElapsedTime(started).TotalSeconds, (Environment.CpuUsage.TotalTime - cpu).TotalSeconds);
    }

    /// <summary>The median of as many runs as start within this time.</summary>
    public static Timed<T> Median<T>(Func<T> work, double seconds = 2)
    {
        var (runs, started) = (new List<Timed<T>>(), Stopwatch.GetTimestamp());
        do
        {
            runs.Add(Once(work));
        } while (Stopwatch.GetElapsedTime(started).TotalSeconds < seconds);

        return runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    /// <summary>Starts a Markdown table.</summary>
    public static void Header(params string[] columns)
    {
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>A time to three figures, in a unit that suits it.</summary>
    public static string Duration(double seconds) => seconds < 0.9995 ? $"{seconds * 1000:G3} ms" : $"{seconds:G3} s";
}
