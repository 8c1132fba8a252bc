using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using RideGrains.Core;

namespace RideGrains.Benchmarks.Replay;

/// <summary>What one run of a tool's <c>replay</c> gave, and what it took.</summary>
internal sealed record TimedReplay(
    double ServedShare,
    double Profit,
    double KmPerRider,
    double Seconds,
    double CpuSeconds,
    double PeakMegabytes
)
{
    /// <summary>The system forgets a process's use when it ends, so that is read this often while it runs.</summary>
    private static readonly TimeSpan SamplePeriod = TimeSpan.FromMilliseconds(50);

    public static async Task<TimedReplay> Of(string tool, string[] arguments)
    {
        var started = Stopwatch.GetTimestamp();
        using var process = Process.Start(
            new ProcessStartInfo(tool, ["replay", .. arguments, "--json"]) { RedirectStandardOutput = true }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var use = default(Use);
        while (!process.WaitForExit(SamplePeriod))
        {
            use = Sampled(process, use);
        }

        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new BadInputException($"'{tool}' ended with code {process.ExitCode}.");
        }

        using var result = JsonDocument.Parse(await output);
        double Field(string name) => result.RootElement.GetProperty(name).GetDouble();
        var kmPerRider = Field("vehicleKm") / Field("served");
        return new TimedReplay(Field("servedShare"), Field("profit"), kmPerRider, seconds, use.CpuSeconds, use.PeakBytes / 1e6);
    }

    private static Use Sampled(Process process, Use last)
    {
        try
        {
            process.Refresh();
            return new Use(process.TotalProcessorTime.TotalSeconds, Math.Max(last.PeakBytes, process.PeakWorkingSet64));
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just ended.
            return last;
        }
    }

    private readonly record struct Use(double CpuSeconds, long PeakBytes);
}
