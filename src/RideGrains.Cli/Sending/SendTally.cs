using System.Net;

namespace RideGrains.Cli.Sending;

/// <summary>Nearest-rank percentiles, in milliseconds.</summary>
internal sealed record Latencies(double P50, double P95, double P99, double Max);

/// <summary>What became of the bookings. <c>Sent</c> is the sum of the four outcomes that follow it.</summary>
/// <param name="Refused">By reason: the gateway will never take these as they are.</param>
/// <param name="Failed">By reason: these had no final answer, and may or may not be booked.</param>
/// <param name="LatencyMs">Of the acknowledged bookings; null without any.</param>
internal sealed record SendReport(
    int Sent,
    int Booked,
    int BookedBefore,
    IReadOnlyDictionary<string, int> Refused,
    IReadOnlyDictionary<string, int> Failed,
    int Retries,
    double Seconds,
    double BookingsPerSecond,
    Latencies? LatencyMs
)
{
    public IReadOnlyDictionary<string, int>? Skipped { get; init; }
}

/// <summary>Counts final answers. Any thread may add to it.</summary>
internal sealed class SendTally
{
    private readonly Lock _gate = new();
    private readonly List<double> _latencies = [];
    private readonly SortedDictionary<string, int> _refused = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, int> _failed = new(StringComparer.Ordinal);
    private int _sent;
    private int _created;
    private int _retries;

    public void Add(Answer answer, int retries, TimeSpan latency)
    {
        lock (_gate)
        {
            _sent++;
            _retries += retries;
            if (answer.Status is HttpStatusCode.Created or HttpStatusCode.OK)
            {
                _created += answer.Status == HttpStatusCode.Created ? 1 : 0;
                _latencies.Add(latency.TotalMilliseconds);
            }
            else
            {
                var counts = answer.IsPassing ? _failed : _refused;
                counts[answer.Reason] = counts.GetValueOrDefault(answer.Reason) + 1;
            }
        }
    }

    /// <summary>Call it once every answer is in.</summary>
    public SendReport Report(TimeSpan elapsed)
    {
        _latencies.Sort();
        var acknowledged = _latencies.Count;
        double Percentile(long percent) => Math.Round(_latencies[(int)((percent * acknowledged + 99) / 100) - 1], 2);

        return new SendReport(
            _sent,
            _created,
            acknowledged - _created,
            _refused,
            _failed,
            _retries,
            Math.Round(elapsed.TotalSeconds, 3),
            Math.Round(acknowledged / elapsed.TotalSeconds, 1),
            acknowledged == 0 ? null : new Latencies(Percentile(50), Percentile(95), Percentile(99), Percentile(100))
        );
    }
}
