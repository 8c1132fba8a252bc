using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes of a driver's app.</summary>
internal static class CabEndpoints
{
    public static void MapCabs(this RouteGroupBuilder api)
    {
        var cab = api.MapGroup("/cabs/{id}").WithTags("Cabs").RequireAuthorization(Permissions.OwnCab);

        cab.MapPut("", Report)
            .WithName("reportCab")
            .ProducesOrProblem<CabView>(400, 409, 422)
            .Produces<CabView>(201)
            .WithSummary("Sign on or off, or report a position")
            .WithDescription("Answers with the stop list. A cab that stops reporting gives back the riders who are not aboard.");

        cab.MapGet("", Get)
            .WithName("getCab")
            .ProducesOrProblem<CabView>(400, 404)
            .WithSummary("Read a cab's stop list")
            .WithDescription("`version` rises with every change to the stops or to `headTo`.");

        cab.MapPost("/stops", Confirm)
            .WithName("confirmStop")
            .ProducesOrProblem<CabView>(400, 404, 409)
            .WithSummary("Confirm a pickup, drop-off or no-show")
            .WithDescription("In any order, and however late: `at` says when it happened. Safe to repeat.");

        cab.MapPost("/positions", ReportPositions)
            .WithName("reportPositions")
            .ProducesOrProblem<CabView>(400, 404, 409)
            .WithSummary("Report timed positions")
            .WithDescription("Up to 100, in any order. Unlike `PUT`, it never signs the cab on or off.");

        cab.MapPost("/decline", Decline)
            .WithName("declineRide")
            .ProducesOrProblem<CabView>(400, 404, 409)
            .WithSummary("Give back a ride")
            .WithDescription("Until the pickup. The ride is not offered to this cab again.");

        cab.MapPost("/breakdown", BreakDown)
            .WithName("reportBreakdown")
            .ProducesOrProblem<CabView>(400, 404, 409)
            .WithSummary("Report a breakdown")
            .WithDescription("Signs the cab off. Other cabs fetch those aboard, under the same ride id and promised fare.");

        cab.MapGet("/events", Follow)
            .WithName("followCab")
            .WithMetadata(Throttled.AsCabStream)
            .Produces<CabView>(200, RideEventStream.MediaType)
            .Produces<Problem>(404, Problem.MediaType)
            .WithSummary("Follow a cab")
            .WithDescription(
                "Server-sent `cab` events that each hold the cab: one at once, and one whenever `version`, `onDuty`, `seats`, "
                    + "`wheelchairs` or `shiftEndsAt` changes. When the stream ends, open it again."
            );

        cab.MapGet("/path", Path)
            .WithName("getCabPath")
            .ProducesOrProblem<Feature<CabView>>(400, 404)
            .WithSummary("Draw a cab's route")
            .WithDescription("A GeoJSON line from the cab through its stops, with the cab as its properties.");
    }

    private static async Task<IResult> Report(PathId cabId, JsonBody<CabReport> report, IGrainFactory grains)
    {
        var result = await grains.GetGrain<ICabGrain>(cabId.Value).Report(report.Value);
        return result.ToResponse("/v1/cabs", cabId.Value);
    }

    private static async Task<IResult> Get(PathId cabId, IGrainFactory grains)
    {
        var cab = await grains.GetGrain<ICabGrain>(cabId.Value).Get();
        return cab is null ? Missing(cabId) : TypedResults.Ok(cab);
    }

    private static async Task<IResult> Confirm(PathId cabId, JsonBody<StopConfirmation> stop, IGrainFactory grains)
    {
        PathId.Validate(stop.Value.Ride, "ride");
        var result = await grains.GetGrain<ICabGrain>(cabId.Value).Confirm(stop.Value);
        return result.ToResponse();
    }

    private static async Task<IResult> ReportPositions(PathId cabId, JsonBody<PositionBatch> batch, IGrainFactory grains)
    {
        var result = await grains.GetGrain<IDriverGrain>(cabId.Value).ReportPositions(batch.Value);
        return result.ToResponse();
    }

    private static async Task<IResult> Decline(PathId cabId, JsonBody<DeclinedRide> declined, IGrainFactory grains)
    {
        PathId.Validate(declined.Value.Ride, "ride");
        var result = await grains.GetGrain<IDriverGrain>(cabId.Value).Decline(declined.Value);
        return result.ToResponse();
    }

    private static async Task<IResult> BreakDown(PathId cabId, IGrainFactory grains, JsonBody<BreakdownReport>? report = null)
    {
        var result = await grains.GetGrain<IDriverGrain>(cabId.Value).BreakDown(report?.Value ?? new BreakdownReport());
        return result.ToResponse();
    }

    private static CabEventStream Follow(PathId cabId, CabWatchers watchers) => new(cabId.Value, watchers, Missing(cabId));

    private static async Task<IResult> Path(PathId cabId, IGrainFactory grains)
    {
        var grain = grains.GetGrain<ICabGrain>(cabId.Value);
        var cab = await grain.Get();
        if (cab is null)
        {
            return Missing(cabId);
        }

        var path = await grain.Path();
        return TypedResults.Ok(new Feature<CabView>(cab.Id, Geometry.Line(path), cab));
    }

    private static Problem Missing(PathId cabId) => Problem.NotFound($"There is no cab '{cabId.Value}'.");
}
