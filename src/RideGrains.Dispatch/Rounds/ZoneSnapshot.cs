using System.Text.Json.Serialization;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Zones;

namespace RideGrains.Dispatch.Rounds;

/// <summary>What a zone shows its neighbours. It may be stale: cabs and rides have the last word.</summary>
/// <param name="Waiting">In order of id, as are the cabs.</param>
public sealed record ZoneSnapshot(Booking[] Waiting, CabSnapshot[] Cabs)
{
    /// <summary>Of <see cref="Cabs"/>. A zone keeps it for as long as its cabs stay as they are.</summary>
    [JsonIgnore]
    public CabIndex Index { get; init; } = new(Cabs);

    /// <summary>Its recent requests.</summary>
    public AreaDemand[] Demand { get; init; } = [];

    public static ZoneSnapshot Of(Booking[] waiting, CabIndex cabs) => new(waiting, cabs.Cabs) { Index = cabs };

    public bool IsEmpty() => Waiting.Length == 0 && Cabs.Length == 0 && Demand.Length == 0;
}
