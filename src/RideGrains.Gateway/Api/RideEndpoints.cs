using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes of a rider's app.</summary>
internal static class RideEndpoints
{
    public static void MapRides(this RouteGroupBuilder api)
    {
        var rides = api.MapGroup("").WithTags("Rides").RequireAuthorization(Policies.Booking);

        rides
            .MapPost("/quotes", Quote)
            .WithName("quote")
            .Gives<Quote>(400, 422)
            .WithSummary("Price a trip")
            .WithDescription("Books nothing. `fareCeiling` is the most that the trip would cost if it were booked now.");

        rides
            .MapPost("/rides", Book)
            .WithName("bookRide")
            .Gives<RideView>(400, 409, 422)
            .Produces<RideView>(201)
            .WithSummary("Book a ride")
            .WithDescription(
                "201 once the booking is durable. The same id again gives 200 with the same body, 409 with another."
            );

        rides
            .MapGet("/rides/{id}", Get)
            .WithName("getRide")
            .Gives<RideView>(400, 404)
            .WithSummary("Read a ride")
            .WithDescription("Its status, cab, fare and times, and the SIR-γ stages that explain the fare.");

        rides
            .MapPost("/rides/{id}/cancel", Cancel)
            .WithName("cancelRide")
            .Gives<RideView>(400, 404, 409)
            .WithSummary("Cancel a ride")
            .WithDescription("Works until the pickup, and is safe to repeat.");

        rides
            .MapGet("/rides/{id}/events", Follow)
            .WithName("followRide")
            .WithMetadata(Load.Stream)
            .Produces<RideView>(200, RideEvents.MediaType)
            .Produces<Problem>(404, Problem.MediaType)
            .WithSummary("Follow a ride")
            .WithDescription(
                "Server-sent events that each hold the ride: `status` at once and for a new status, `update` for "
                    + "any other change. The stream ends with the ride."
            );
    }

    private static Task<IResult> Quote(Body<RideRequest> request, IGrainFactory grains) =>
        grains.GetGrain<ICityGrain>(0).Quote(request.Value).ToResponse();

    private static Task<IResult> Book(Body<Booking> booking, IGrainFactory grains)
    {
        var id = PathId.Checked(booking.Value.Id, "id");
        return grains.GetGrain<IRideGrain>(id).Book(booking.Value.ToRequest()).ToResponse("/v1/rides", id);
    }

    private static async Task<IResult> Get(PathId rideId, IGrainFactory grains) =>
        await grains.GetGrain<IRideGrain>(rideId.Value).Get() is { } ride ? TypedResults.Ok(ride) : Missing(rideId);

    private static Task<IResult> Cancel(PathId rideId, IGrainFactory grains) =>
        grains.GetGrain<IRideGrain>(rideId.Value).Cancel().ToResponse();

    private static async Task<IResult> Follow(PathId rideId, IGrainFactory grains)
    {
        var grain = grains.GetGrain<IRideGrain>(rideId.Value);
        return await grain.Get() is { } ride ? new RideEvents(grain, ride) : Missing(rideId);
    }

    private static Problem Missing(PathId rideId) => Problem.NotFound($"There is no ride '{rideId.Value}'.");
}
