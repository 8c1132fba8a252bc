namespace RideGrains.Dispatch.Cabs;

/// <summary>A cab, and its size when it last said.</summary>
public sealed record SizedCab(string Cab, CabSize Size);

/// <summary>
/// The sizes in a fleet that exceed the usual one, each with a few of the cabs that have it. A size goes with the last of those,
/// and comes back when another such cab states it again. So the record stays small however large the fleet is.
/// </summary>
public sealed record FleetSizes(SizedCab[] Cabs)
{
    private const int CabsPerSize = 8;

    public static FleetSizes None { get; } = new([]);

    public CabSize[] Sizes() => [.. Cabs.Select(cab => cab.Size).Distinct()];

    /// <summary>This same record when the cab adds nothing to it.</summary>
    public FleetSizes With(SizedCab cab)
    {
        if (Cabs.Contains(cab))
        {
            return this;
        }

        var others = Without(cab.Cab);
        var hasEnough = others.Cabs.Count(other => other.Size == cab.Size) >= CabsPerSize;
        return hasEnough ? others : new FleetSizes([.. others.Cabs, cab]);
    }

    /// <summary>This same record when the cab is not in it.</summary>
    public FleetSizes Without(string cab) =>
        Cabs.Any(known => known.Cab == cab) ? new FleetSizes(Array.FindAll(Cabs, known => known.Cab != cab)) : this;
}
