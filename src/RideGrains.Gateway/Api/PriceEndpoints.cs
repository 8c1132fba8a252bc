using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The routes by which an operator changes prices while running.</summary>
internal static class PriceEndpoints
{
    public static void MapPrices(this RouteGroupBuilder api)
    {
        var prices = api.MapGroup("/prices").WithTags("Prices").RequireAuthorization(Permissions.Operator);

        prices
            .MapGet("", (IGrainFactory grains) => Prices(grains).Get())
            .WithName("getPrices")
            .WithSummary("Read the prices")
            .WithDescription("Those that a booking gets now. The discount's angle θ belongs to the policy.");

        prices
            .MapPatch("", Change)
            .WithName("changePrices")
            .ProducesOrProblem<Prices>(400)
            .WithSummary("Change prices")
            .WithDescription("In force everywhere within 5 s. Rides already booked keep theirs, for the driver's pay too.");

        prices
            .MapDelete("", (HttpContext context, IGrainFactory grains) => Prices(grains).Reset(Caller.Of(context).KeyName))
            .WithName("resetPrices")
            .WithSummary("Go back to the prices of the settings")
            .WithDescription("Until then a price that was changed here outweighs its setting, also after a restart.");
    }

    private static async Task<IResult> Change(JsonBody<PriceChange> change, HttpContext context, IGrainFactory grains)
    {
        var result = await Prices(grains).Change(change.Value, Caller.Of(context).KeyName);
        return result.ToResponse();
    }

    private static IPricesGrain Prices(IGrainFactory grains) => grains.GetGrain<IPricesGrain>(0);
}
