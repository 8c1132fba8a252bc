using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The route behind a rider's link.</summary>
internal static class RiderEndpoints
{
    public static void MapRider(this RouteGroupBuilder api) =>
        api.MapGet("/rider", Get)
            .WithName("getLinkedRide")
            .WithTags("Rides")
            .RequireAuthorization(Permissions.Rider)
            .ProducesOrProblem<RiderView>(404)
            .WithSummary("Read the ride of a rider's link")
            .WithDescription("Send what follows the `#` of a ride's `riderLink` in place of a key.");

    private static async Task<IResult> Get(HttpContext context, IGrainFactory grains)
    {
        var link = ((LinkHolder)context.User).Link;
        var ride = await grains.GetGrain<IRideGrain>(link.Ride).Get();
        if (ride is null || ride.Erased || ride.BookedAt != link.BookedAt)
        {
            return Problem.NotFound("This ride is no longer kept.");
        }

        return TypedResults.Ok(RiderView.Of(ride, await PositionOfComingCab(ride, grains), link.ExpiresAt));
    }

    /// <summary>Once the rider is aboard, the cab's position would show where others get in and out.</summary>
    private static async Task<Position?> PositionOfComingCab(RideView ride, IGrainFactory grains)
    {
        if (ride is not { Status: RideStatus.Assigned, Cab: { } cabId })
        {
            return null;
        }

        var cab = await grains.GetGrain<ICabGrain>(cabId).Get();
        var isComing = cab?.Stops.Any(stop => stop.Ride == ride.Id && stop.Type == StopType.Pickup) == true;
        return isComing ? cab?.Position : null;
    }
}
