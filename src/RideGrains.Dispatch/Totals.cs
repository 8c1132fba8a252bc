using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch;

/// <summary>Sums over finished rides. Whole numbers only, so the order of adding never matters.</summary>
public sealed record Totals
{
    /// <summary>
    /// How many outcomes and corrections have been added. It alone only grows, so it tells the later of two sums.
    /// </summary>
    public long Entries { get; init; }

    public long Served { get; init; }

    public long Cancelled { get; init; }

    public long Rejected { get; init; }

    /// <summary>Served rides that had company for some of the way.</summary>
    public long Shared { get; init; }

    public long FareCents { get; init; }

    public long DriverPayCents { get; init; }

    public long WaitMilliseconds { get; init; }

    /// <summary>The sum of distance-wise detours, in millionths.</summary>
    public long DetourMillionths { get; init; }

    public PunctualityTotals Punctuality { get; init; }

    /// <summary>Of the requests, the reservations from earlier days. They were priced with those days' θ.</summary>
    public long BookedEarlier { get; init; }

    /// <summary>Their part of the profit.</summary>
    public long BookedEarlierProfitCents { get; init; }

    public long Requests() => Served + Cancelled + Rejected;

    public long ProfitCents() => FareCents - DriverPayCents;

    public double MeanWaitSeconds() => PerServed(WaitMilliseconds) / 1e3;

    public double MeanDetour() => PerServed(DetourMillionths) / 1e6;

    public double SharedShare() => PerServed(Shared);

    public static Totals operator +(Totals a, Totals b) =>
        new()
        {
            Entries = a.Entries + b.Entries,
            Served = a.Served + b.Served,
            Cancelled = a.Cancelled + b.Cancelled,
            Rejected = a.Rejected + b.Rejected,
            Shared = a.Shared + b.Shared,
            FareCents = a.FareCents + b.FareCents,
            DriverPayCents = a.DriverPayCents + b.DriverPayCents,
            WaitMilliseconds = a.WaitMilliseconds + b.WaitMilliseconds,
            DetourMillionths = a.DetourMillionths + b.DetourMillionths,
            Punctuality = a.Punctuality + b.Punctuality,
            BookedEarlier = a.BookedEarlier + b.BookedEarlier,
            BookedEarlierProfitCents = a.BookedEarlierProfitCents + b.BookedEarlierProfitCents,
        };

    /// <summary>The entry that takes these sums back.</summary>
    public Totals Reversed() =>
        new()
        {
            Entries = 1,
            Served = -Served,
            Cancelled = -Cancelled,
            Rejected = -Rejected,
            Shared = -Shared,
            FareCents = -FareCents,
            DriverPayCents = -DriverPayCents,
            WaitMilliseconds = -WaitMilliseconds,
            DetourMillionths = -DetourMillionths,
            Punctuality = Punctuality.Reversed(),
            BookedEarlier = -BookedEarlier,
            BookedEarlierProfitCents = -BookedEarlierProfitCents,
        };

    private double PerServed(long sum) => Served == 0 ? 0 : (double)sum / Served;
}
