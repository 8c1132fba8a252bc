using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes by which an operator puts a ride right.</summary>
internal static class CorrectionEndpoints
{
    public static void MapCorrections(this RouteGroupBuilder api)
    {
        var ride = api.MapGroup("/rides/{id}").WithTags("Corrections").RequireAuthorization(Permissions.Operator);

        ride.MapPost("/reassign", Reassign)
            .WithName("reassignRide")
            .ProducesOrProblem<RideView>(400, 404, 409)
            .WithSummary("Give a ride another cab")
            .WithDescription("Until the pickup. Without `cab`, the ride goes first in the next round and not to the same cab.");

        ride.MapPost("/abort", Abort)
            .WithName("abortRide")
            .ProducesOrProblem<RideView>(400, 404, 409)
            .WithSummary("End a ride unbilled")
            .WithDescription("Also with the rider aboard. The ride ends `cancelled`, with the reason `aborted`.");

        ride.MapPost("/adjust", Adjust)
            .WithName("adjustRide")
            .ProducesOrProblem<RideView>(400, 404, 409)
            .WithSummary("Change a finished ride's fare or pay")
            .WithDescription("The report of the ride's day follows within a round, also when that day is closed.");
    }

    private static async Task<IResult> Reassign(
        PathId rideId,
        HttpContext context,
        IGrainFactory grains,
        JsonBody<ReassignOrder>? order = null
    )
    {
        var result = await Operator(grains)
            .Reassign(rideId.Value, order?.Value ?? new ReassignOrder(), Caller.Of(context).KeyName);
        return result.ToResponse();
    }

    private static async Task<IResult> Abort(
        PathId rideId,
        HttpContext context,
        IGrainFactory grains,
        JsonBody<AbortOrder>? order = null
    )
    {
        var result = await Operator(grains).Abort(rideId.Value, order?.Value ?? new AbortOrder(), Caller.Of(context).KeyName);
        return result.ToResponse();
    }

    private static async Task<IResult> Adjust(
        PathId rideId,
        HttpContext context,
        IGrainFactory grains,
        JsonBody<AdjustOrder> order
    )
    {
        var result = await Operator(grains).Adjust(rideId.Value, order.Value, Caller.Of(context).KeyName);
        return result.ToResponse();
    }

    private static IOperatorGrain Operator(IGrainFactory grains) => grains.GetGrain<IOperatorGrain>(0);
}
