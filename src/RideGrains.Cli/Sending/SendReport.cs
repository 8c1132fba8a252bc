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
