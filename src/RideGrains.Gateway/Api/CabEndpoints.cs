using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes of a driver's app.</summary>
internal static class CabEndpoints
{
    public static void MapCabs(this RouteGroupBuilder api)
    {
        var cab = api.MapGroup("/cabs/{id}").WithTags("Cabs").RequireAuthorization(Policies.OwnCab);

        cab.MapPut("", Report)
            .WithName("reportCab")
            .Gives<CabView>(400, 409, 422)
            .Produces<CabView>(201)
            .WithSummary("Sign on or off, or report a position")
            .WithDescription("Answers with the stop list. A cab that stops reporting gives back the riders who are not aboard.");

        cab.MapGet("", Get)
            .WithName("getCab")
            .Gives<CabView>(400, 404)
            .WithSummary("Read a cab's stop list")
            .WithDescription("`version` rises with every change to the stops or to `headTo`.");

        cab.MapPost("/stops", Confirm)
            .WithName("confirmStop")
            .Gives<CabView>(400, 404, 409)
            .WithSummary("Confirm a pickup, drop-off or no-show")
            .WithDescription("For the next stop of the list. Safe to repeat.");

        cab.MapGet("/path", Path)
            .WithName("getCabPath")
            .Gives<Feature<CabView>>(400, 404)
            .WithSummary("Draw a cab's route")
            .WithDescription("A GeoJSON line from the cab through its stops, with the cab as its properties.");
    }

    private static Task<IResult> Report(PathId cabId, Body<CabReport> report, IGrainFactory grains) =>
        grains.GetGrain<ICabGrain>(cabId.Value).Report(report.Value).ToResponse("/v1/cabs", cabId.Value);

    private static async Task<IResult> Get(PathId cabId, IGrainFactory grains) =>
        await grains.GetGrain<ICabGrain>(cabId.Value).Get() is { } cab ? TypedResults.Ok(cab) : Missing(cabId);

    private static Task<IResult> Confirm(PathId cabId, Body<StopConfirmation> stop, IGrainFactory grains)
    {
        PathId.Checked(stop.Value.Ride, "ride");
        return grains.GetGrain<ICabGrain>(cabId.Value).Confirm(stop.Value).ToResponse();
    }

    private static async Task<IResult> Path(PathId cabId, IGrainFactory grains)
    {
        var grain = grains.GetGrain<ICabGrain>(cabId.Value);
        return await grain.Get() is { } cab
            ? TypedResults.Ok(new Feature<CabView>(cab.Id, Geometry.Line(await grain.Path()), cab))
            : Missing(cabId);
    }

    private static Problem Missing(PathId cabId) => Problem.NotFound($"There is no cab '{cabId.Value}'.");
}
