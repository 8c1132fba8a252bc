using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains;

namespace RideGrains.Simulation;

/// <summary>Books trips through the same grain calls as real riders.</summary>
/// <param name="acceptance">Decides for riders whose trip does not say whether they pool; null when they all do.</param>
public sealed class SimulatedRiders(IGrainFactory grains, Acceptance? acceptance)
{
    /// <param name="rider">The trip as it is priced.</param>
    public async Task<Result<RideView>> Book(Trip trip, Rider rider)
    {
        var request = new RideRequest
        {
            Pickup = trip.Pickup.ToPosition(),
            Dropoff = trip.Dropoff.ToPosition(),
            Seats = trip.Seats,
            Wheelchairs = trip.Wheelchairs,
            Pool = trip.Pool ?? true,
            DetourSensitivity = trip.DetourSensitivity,
            PickupAt = trip.PickupAt,
            ArriveBy = trip.ArriveBy,
        };
        if (
            acceptance is not null
            && trip.Pool is null
            && (await grains.GetGrain<ICityGrain>(0).Quote(request)).Value is { } quote
        )
        {
            var sensitivity = trip.DetourSensitivity ?? acceptance.DrawSensitivity(trip.Id);
            var pools = acceptance.Pools(rider with { DetourSensitivity = sensitivity }, quote.Theta);
            request = request with { Pool = pools, DetourSensitivity = sensitivity };
        }

        return await grains.GetGrain<IRideGrain>(trip.Id).Book(request);
    }
}
