using RideGrains.Data.Trips;

namespace RideGrains.Studies;

/// <summary>The trips of one minute.</summary>
/// <param name="Start">On the trip file's clock.</param>
public sealed record Minute(DateTimeOffset Start, IReadOnlyList<AdmittedTrip> Trips);
