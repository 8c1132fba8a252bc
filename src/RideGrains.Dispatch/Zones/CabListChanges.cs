using RideGrains.Dispatch.Cabs;

namespace RideGrains.Dispatch.Zones;

/// <summary>A moment in the life of a zone's list of available cabs. A zone that restarts has a new list.</summary>
/// <param name="Changes">How many the list has had by then.</param>
public readonly record struct CabListMark(Guid List, long Changes);

/// <summary>What brings a copy of a list of cabs up to a mark.</summary>
/// <param name="Since">The mark that it builds on; null when it holds every cab.</param>
/// <param name="Plans">Those that are new or changed, as the cabs stored them.</param>
/// <param name="AllIds">Every cab of the list; null when none can have left the copy.</param>
public sealed record CabListChanges(CabListMark Mark, CabListMark? Since, CabPlan[] Plans, string[]? AllIds)
{
    /// <summary>Empties a copy.</summary>
    public static CabListChanges NoCabs { get; } = new(Mark: default, Since: null, Plans: [], AllIds: []);
}
