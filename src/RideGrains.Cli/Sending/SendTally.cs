using System.Net;

namespace RideGrains.Cli.Sending;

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

    public void Add(GatewayResponse answer, int retries, TimeSpan latency)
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
                var counts = answer.IsTransient ? _failed : _refused;
                counts[answer.Reason] = counts.GetValueOrDefault(answer.Reason) + 1;
            }
        }
    }

    /// <summary>Call it once every answer is in.</summary>
    public SendReport Report(TimeSpan elapsed)
    {
        _latencies.Sort();
        var acknowledged = _latencies.Count;
        return new SendReport(
            Sent: _sent,
            Booked: _created,
            BookedBefore: acknowledged - _created,
            Refused: _refused,
            Failed: _failed,
            Retries: _retries,
            Seconds: Math.Round(elapsed.TotalSeconds, 3),
            BookingsPerSecond: Math.Round(acknowledged / elapsed.TotalSeconds, 1),
            LatencyMs: acknowledged == 0 ? null : new Latencies(Percentile(50), Percentile(95), Percentile(99), Percentile(100))
        );
    }

    private double Percentile(long percent)
    {
        var rankRoundedUp = (int)((percent * _latencies.Count + 99) / 100);
        return Math.Round(_latencies[rankRoundedUp - 1], 2);
    }
}
