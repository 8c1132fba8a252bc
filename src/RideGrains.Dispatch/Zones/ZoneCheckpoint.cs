namespace RideGrains.Dispatch.Zones;

/// <summary>The rides that were booked in one write, by slot. Pages are numbered without gaps and never rewritten.</summary>
public sealed record JournalPage(DateTimeOffset WrittenAt, string[] Rides)
{
    /// <summary>One for each bit of a mask in <see cref="ZoneCheckpoint.Open"/>.</summary>
    public const int Slots = 64;
}

/// <summary>
/// A zone's totals together with the rides that they do not include yet. Both change in one write, so each ride is counted
/// exactly once: after a crash the zone asks the open rides again.
/// </summary>
public sealed record ZoneCheckpoint
{
    /// <summary>Pages before this one have expired.</summary>
    public long OldestPage { get; init; }

    /// <summary>Every ride on this page and later ones is open.</summary>
    public long NextPage { get; init; }

    /// <summary>For each earlier page that has open rides, their slots as bits.</summary>
    public Dictionary<long, ulong> Open { get; init; } = [];

    public Dictionary<DateOnly, Totals> Days { get; init; } = [];

    /// <summary>The last θ heard from the policy, for when it cannot be reached.</summary>
    public double? Theta { get; init; }
}
