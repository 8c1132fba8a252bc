namespace RideGrains.Ledger.Webhooks;

/// <summary>When a delivery that failed is tried again: ten attempts in all, over about two days.</summary>
internal static class RetrySchedule
{
    private const double MaxJitter = 0.2;

    private static readonly TimeSpan[] Delays =
    [
        TimeSpan.FromSeconds(5),
        TimeSpan.FromSeconds(30),
        TimeSpan.FromMinutes(5),
        TimeSpan.FromMinutes(30),
        TimeSpan.FromHours(2),
        TimeSpan.FromHours(5),
        TimeSpan.FromHours(10),
        TimeSpan.FromHours(14),
        TimeSpan.FromHours(20),
    ];

    /// <summary>Null when the delivery is given up.</summary>
    /// <param name="draw">From 0 to 1. It spreads out the deliveries that failed together.</param>
    public static TimeSpan? DelayAfter(int failures, double draw) =>
        failures <= Delays.Length ? Delays[failures - 1] * (1 + MaxJitter * draw) : null;
}
