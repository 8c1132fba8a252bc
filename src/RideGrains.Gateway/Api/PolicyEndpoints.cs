using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>The angle at which to hold the discount slope, in degrees.</summary>
/// <param name="Theta">From 0 up to but excluding 90.</param>
internal sealed record Pin(double Theta);

/// <summary>The discount policy and the daily reports that it learns from.</summary>
internal static class PolicyEndpoints
{
    public static void MapPolicy(this RouteGroupBuilder api)
    {
        var policy = api.MapGroup("").WithTags("Operations").RequireAuthorization(Permissions.Operator);

        policy
            .MapGet("/policy", (IGrainFactory grains) => Policy(grains).Get())
            .WithName("getPolicy")
            .WithSummary("Read the policy")
            .WithDescription("Today's θ and why it was chosen, each arm's evidence, and the recent days.");

        policy
            .MapPut("/policy/pin", PinTheta)
            .WithName("pinTheta")
            .ProducesOrProblem<PolicyView>(400)
            .WithSummary("Pin θ")
            .WithDescription("New bookings get this angle until it is released. Rides already booked keep theirs.");

        policy
            .MapDelete("/policy/pin", (IGrainFactory grains) => Policy(grains).Release())
            .WithName("releaseTheta")
            .WithSummary("Release θ")
            .WithDescription("Hands the choice back to the learner.");

        policy
            .MapGet("/reports/{date}", Report)
            .WithName("getReport")
            .ProducesOrProblem<DayReport>(400, 404)
            .WithSummary("Read a day's profit by zone")
            .WithDescription("`date` is a day in the city's time zone, as YYYY-MM-DD.");
    }

    private static async Task<IResult> PinTheta(JsonBody<Pin> pin, IGrainFactory grains)
    {
        var result = await Policy(grains).Pin(pin.Value.Theta);
        return result.ToResponse();
    }

    private static async Task<IResult> Report(string date, IGrainFactory grains)
    {
        var report = await Policy(grains).Report(QueryValues.ParseDate(date));
        return report is null ? Problem.NotFound($"There is no report for {date}.") : TypedResults.Ok(report);
    }

    private static IPolicyGrain Policy(IGrainFactory grains) => grains.GetGrain<IPolicyGrain>(0);
}
