using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes of a rider's app.</summary>
internal static class RideEndpoints
{
    public static void MapRides(this RouteGroupBuilder api)
    {
        var rides = api.MapGroup("").WithTags("Rides").RequireAuthorization(Permissions.Booking);

        rides
            .MapPost("/quotes", Quote)
            .WithName("quote")
            .ProducesOrProblem<Quote>(400, 422)
            .WithSummary("Price a trip")
            .WithDescription("Books nothing. `fareCeiling` is the most that the trip would cost if it were booked now.");

        rides
            .MapPost("/rides", Book)
            .WithName("bookRide")
            .ProducesOrProblem<RideView>(400, 409, 422)
            .Produces<RideView>(201)
            .WithSummary("Book a ride")
            .WithDescription(
                "201 once the booking is durable. The same id again gives 200 with the same body, 409 with another."
            );

        rides
            .MapGet("/rides/{id}", Get)
            .WithName("getRide")
            .ProducesOrProblem<RideView>(400, 404)
            .WithSummary("Read a ride")
            .WithDescription("Its status, cab, fare and times, and the SIR-γ stages that explain the fare.");

        rides
            .MapPost("/rides/{id}/cancel", Cancel)
            .WithName("cancelRide")
            .ProducesOrProblem<RideView>(400, 404, 409)
            .WithSummary("Cancel a ride")
            .WithDescription("Works until the pickup, and is safe to repeat.");

        rides
            .MapGet("/rides/{id}/events", Follow)
            .WithName("followRide")
            .WithMetadata(Throttled.AsStream)
            .Produces<RideView>(200, RideEventStream.MediaType)
            .Produces<Problem>(404, Problem.MediaType)
            .WithSummary("Follow a ride")
            .WithDescription(
                "Server-sent events that each hold the ride: `status` at once and for a new status, `update` for "
                    + "any other change. The stream ends with the ride."
            );
    }

    private static async Task<IResult> Quote(JsonBody<RideRequest> request, IGrainFactory grains)
    {
        var result = await grains.GetGrain<ICityGrain>(0).Quote(request.Value);
        return result.ToResponse();
    }

    private static async Task<IResult> Book(JsonBody<RideRequestWithId> body, HttpContext context)
    {
        var rideId = body.Value.Id;
        PathId.Validate(rideId, "id");

        var ride = await CallersRide.Of(context, rideId);
        var result = await ride.Book(body.Value.ToRequest());
        return result.ToResponse("/v1/rides", rideId);
    }

    private static async Task<IResult> Get(PathId rideId, HttpContext context)
    {
        var ride = await CallersRide.Of(context, rideId.Value);
        var view = await ride.Get();
        return view is null ? Missing(rideId) : TypedResults.Ok(view);
    }

    private static async Task<IResult> Cancel(PathId rideId, HttpContext context)
    {
        var ride = await CallersRide.Of(context, rideId.Value);
        var result = await ride.Cancel();
        return result.ToResponse();
    }

    private static async Task<IResult> Follow(PathId rideId, HttpContext context)
    {
        var ride = await CallersRide.Of(context, rideId.Value);
        var view = await ride.Get();
        return view is null ? Missing(rideId) : new RideEventStream(ride.Get, context).StartWith(view);
    }

    private static Problem Missing(PathId rideId) => Problem.NotFound($"There is no ride '{rideId.Value}'.");
}
