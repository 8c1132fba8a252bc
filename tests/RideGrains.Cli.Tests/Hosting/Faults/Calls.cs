using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>What a call was finally answered.</summary>
internal sealed record Answer(HttpStatusCode Status, JsonNode Body);

/// <summary>What callers saw of a fault. The times count from its start.</summary>
/// <param name="LastFailure">The end of the last attempt that got 503 or no answer.</param>
/// <param name="LastDelay">The end of the last attempt that failed or took over a second.</param>
internal sealed record Stall(int Attempts, int Failures, TimeSpan LastFailure, TimeSpan LastDelay)
{
    public override string ToString() =>
        FormattableString.Invariant($"stalled {LastDelay.TotalSeconds:0.0} s; {Failures} of {Attempts} calls failed")
        + (Failures == 0 ? "" : FormattableString.Invariant($", the last after {LastFailure.TotalSeconds:0.0} s"));
}

/// <summary>Makes riders' and drivers' calls as a client should, repeating each until it is answered, and times them.</summary>
internal sealed class Calls
{
    private static readonly TimeSpan SlowCall = TimeSpan.FromSeconds(1);

    private readonly ConcurrentQueue<Attempt> _attempts = [];
    private readonly ConcurrentDictionary<object, long> _unansweredSince = [];

    public async Task<Answer> Make(Func<Task<HttpResponseMessage>> call)
    {
        var key = new object();
        _unansweredSince[key] = Stopwatch.GetTimestamp();
        while (true)
        {
            var start = Stopwatch.GetTimestamp();
            var answer = await TryOnce(call);
            _attempts.Enqueue(new Attempt(start, Stopwatch.GetTimestamp(), Worked: answer is not null));
            if (answer is not null)
            {
                _unansweredSince.TryRemove(key, out _);
                return answer;
            }

            await Task.Delay(Random.Shared.Next(250, 750));
        }
    }

    /// <summary>Waits until every call of a whole second from now on, and every earlier one, has been answered.</summary>
    public async Task<Stall> RecoveryFrom(long fault)
    {
        var now = Stopwatch.GetTimestamp();
        await Testing.Eventually.True(() => Task.FromResult(HasWorkedForASecondAfter(Math.Max(now, LastEnd(now, HasFailed)))));

        var attempts = _attempts.Where(attempt => attempt.End > fault).ToList();
        return new Stall(
            attempts.Count,
            attempts.Count(HasFailed),
            Stopwatch.GetElapsedTime(fault, LastEnd(fault, HasFailed)),
            Stopwatch.GetElapsedTime(fault, LastEnd(fault, attempt => HasFailed(attempt) || attempt.Duration > SlowCall))
        );
    }

    private static bool HasFailed(Attempt attempt) => !attempt.Worked;

    /// <summary>Null for a call that should be repeated.</summary>
    private static async Task<Answer?> TryOnce(Func<Task<HttpResponseMessage>> call)
    {
        try
        {
            using var response = await call();
            var body = JsonNode.Parse(await response.Content.ReadAsStringAsync())!;
            return response.StatusCode == HttpStatusCode.ServiceUnavailable ? null : new Answer(response.StatusCode, body);
        }
        catch (HttpRequestException)
        {
            // The gateway is down.
            return null;
        }
    }

    private bool HasWorkedForASecondAfter(long start)
    {
        var end = start + Stopwatch.Frequency;
        return _attempts.Any(attempt => attempt.Start > end) && _unansweredSince.Values.All(since => since > end);
    }

    private long LastEnd(long earliest, Func<Attempt, bool> counts) =>
        _attempts.Where(counts).Select(attempt => attempt.End).Append(earliest).Max();

    private sealed record Attempt(long Start, long End, bool Worked)
    {
        public TimeSpan Duration => Stopwatch.GetElapsedTime(Start, End);
    }
}
