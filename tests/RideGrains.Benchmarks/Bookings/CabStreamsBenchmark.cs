using System.Diagnostics;
using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using RideGrains.Core;
using RideGrains.Testing;

namespace RideGrains.Benchmarks.Bookings;

/// <summary>
/// Many cabs that each hold a stream open on one real <c>up</c>: what that costs, and how soon a change arrives.
/// </summary>
internal sealed class CabStreamsBenchmark(ServerProcess up, int cabs)
{
    private const int Changes = 1000;
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly IAsyncEnumerator<SseItem<string>>[] _streams = new IAsyncEnumerator<SseItem<string>>[cabs];

    public static Benchmark Command { get; } = new("cab-streams", "CABS: hold a stream for each cab, then change some", Run);

    private static async Task Run(string[] args)
    {
        if (args is not [var count] || !int.TryParse(count, out var cabs) || cabs < Changes)
        {
            throw new BadInputException($"Usage: cab-streams CABS, with at least {Changes}");
        }

        using var up = new ServerProcess("up", "--fleet") { Environment = { ["RideGrains__Dispatch__SilenceSeconds"] = "none" } };
        await up.Start();
        await new CabStreamsBenchmark(up, cabs).Report();
    }

    private static Task ForEach(int count, Func<int, Task> work) =>
        Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (index, _) => await work(index));

    private async Task Report()
    {
        await ForEach(cabs, cab => SetSeats(cab, 3));
        await ForEach(cabs, Follow);

        var before = up.Process.Usage();
        await Task.Delay(QuietTime);
        var after = up.Process.Usage();

        var delays = new double[Changes];
        await ForEach(Changes, async change => delays[change] = await SecondsToArrive(change * (cabs / Changes)));
        Array.Sort(delays);

        Measure.Header("Streams", "Processor while quiet", "Memory", "Change to event, median", "p99");
        Measure.Row(
            $"{cabs}",
            $"{(after.Processor - before.Processor) / QuietTime:P0} of a core",
            $"{after.ResidentBytes / 1e6:F0} MB",
            Measure.Duration(delays[Changes / 2]),
            Measure.Duration(delays[Changes * 99 / 100])
        );
    }

    private async Task SetSeats(int cab, int seats)
    {
        var position = new { lat = 40.7 + cab % 100 * 1e-3, lon = -74 + cab / 100 * 1e-3 };
        using var response = await up.Http.PutAsJsonAsync($"/v1/cabs/{cab}", new { position, seats });
        response.EnsureSuccessStatusCode();
    }

    private async Task Follow(int cab)
    {
        var body = await up.Http.GetStreamAsync($"/v1/cabs/{cab}/events");
        _streams[cab] = SseParser.Create(body).EnumerateAsync().GetAsyncEnumerator();
        await NextEvent(cab);
    }

    private async Task<double> SecondsToArrive(int cab)
    {
        var started = Stopwatch.GetTimestamp();
        await SetSeats(cab, 2);
        await NextEvent(cab);
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    private async Task NextEvent(int cab)
    {
        if (!await _streams[cab].MoveNextAsync().AsTask().WaitAsync(Patience))
        {
            throw new InvalidOperationException($"The stream of cab {cab} has ended.");
        }
    }
}
