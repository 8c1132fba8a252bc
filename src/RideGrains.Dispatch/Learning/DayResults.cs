using System.Collections.Immutable;

namespace RideGrains.Dispatch.Learning;

/// <summary>One calendar day: its angle, and what each zone has reported of its rides.</summary>
/// <param name="Theta">The last angle in force on the day.</param>
public sealed record DayResults(DateOnly Day, double Theta, string Reason)
{
    /// <summary>True when a pin was in force for any part of the day.</summary>
    public bool Pinned { get; init; }

    /// <summary>True when the learner's one angle held all day, so that the day is evidence for it.</summary>
    public bool Counts { get; init; }

    public bool Closed { get; init; }

    public ImmutableDictionary<string, Totals> Zones { get; init; } = ImmutableDictionary<string, Totals>.Empty;

    /// <summary>False for a report that is a duplicate, or that a later one has overtaken.</summary>
    public static bool IsNewer(Totals report, Totals? held) => report.Entries > (held?.Entries ?? 0);

    /// <summary>The same instance when the report is not newer than the one held.</summary>
    public DayResults With(string zone, Totals report) =>
        IsNewer(report, Zones.GetValueOrDefault(zone)) ? this with { Zones = Zones.SetItem(zone, report) } : this;

    public Totals Total() => Zones.Values.Aggregate(new Totals(), (sum, zone) => sum + zone);

    public DaySummary Summary()
    {
        var total = Total();
        return new DaySummary(Day, Theta, Reason, Pinned, Counts, total.Requests(), total.ProfitCents());
    }

    /// <summary>What the day adds to the evidence, if anything. Rides that were priced on earlier days are left out.</summary>
    public Trial? AsTrial()
    {
        if (!Closed || !Counts)
        {
            return null;
        }

        var total = Total();
        return new Trial(Theta, total.Requests() - total.BookedEarlier, total.ProfitCents() - total.BookedEarlierProfitCents);
    }
}

/// <summary>A <see cref="DayResults"/> without its zones.</summary>
public sealed record DaySummary(
    DateOnly Day,
    double Theta,
    string Reason,
    bool Pinned,
    bool Counts,
    long Requests,
    long ProfitCents
);
