namespace RideGrains.Dispatch.Zones;

/// <summary>
/// A zone's totals together with the rides that they do not include yet. Both change in one write, so each ride is counted
/// exactly once: after a crash the zone asks the open rides again.
/// </summary>
public sealed record ZoneCheckpoint
{
    /// <summary>Pages before this one have expired, except for the slots in <see cref="Unexpired"/>.</summary>
    public long OldestPage { get; init; }

    /// <summary>Every ride on this page and later ones is open.</summary>
    public long NextPage { get; init; }

    /// <summary>For each earlier page that has open rides, their slots as bits.</summary>
    public Dictionary<long, ulong> Open { get; init; } = [];

    /// <summary>For each page whose retention is over, the slots whose rides were still open then.</summary>
    public Dictionary<long, ulong> Unexpired { get; init; } = [];

    public Dictionary<DateOnly, Totals> Days { get; init; } = [];

    /// <summary>The cabs with drivers that were in the zone.</summary>
    public string[] Cabs { get; init; } = [];

    /// <summary>The policy's last θ, for when it cannot be reached.</summary>
    public double? Theta { get; init; }
}
