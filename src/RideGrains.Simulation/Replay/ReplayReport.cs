using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Simulation.Replay;

/// <summary>Words a replay's result for people: the summary in a terminal, and the page of charts.</summary>
public static class ReplayReport
{
    public const string NoFleetNote =
        "With no fleet, a cab appears at the first pickup of each run and is gone after it, so nobody lacks one. "
        + "`ridegrains plan --target-served` finds how many cabs are needed.";

    public static List<(string Label, string Value)> Figures(ReplayResult result) =>
        [
            ("Requests", Invariant($"{result.Requests:N0} in {result.Zones:N0} zones")),
            ("Served", Invariant($"{result.Served:N0} ({result.ServedShare:0.0%}) {Supply(result)}")),
            ("Rejected", Invariant($"{result.Rejected:N0}") + Reasons(result.RejectedByReason)),
            ("Wait", Invariant($"{result.MeanWaitSeconds:N0} s mean, {result.P95WaitSeconds:N0} s at the 95th percentile")),
            ("Promises kept", PromisesKept(result)),
            ("ETA error", EtaErrors(result)),
            ("Detour", Invariant($"{result.MeanDetour:0.0%} of the direct distance")),
            ("Shared", Invariant($"{result.SharedShare:0.0%} of rides; {result.MeanOccupancy:0.00} seats taken when occupied")),
            ("Driven", Invariant($"{result.VehicleKm:N0} km; {result.EmptyKm:N0} km empty, {result.SavedKm:N0} km saved")),
            ("Fares", result.Currency.Show(result.Fares)),
            ("Driver pay", result.Currency.Show(result.DriverPay)),
            ("Profit", result.Currency.Show(result.Profit)),
        ];

    /// <param name="show">Puts a time on the trip file's clock.</param>
    public static Report Page(ReplayResult result, ReplayTally tally, City city, Func<DateTimeOffset, DateTimeOffset> show)
    {
        var maps = new ReplayMaps(tally.Pickups, city.Travel.Roads()?.Network);
        return new Report("Replay")
        {
            Figures = Figures(result),
            Notes = result.HasFleet ? [] : [NoFleetNote],
            Atlas = maps.Atlas(),
            Charts = [.. new ReplayCharts(result, tally, show).All()],
            Sheets = result.Rejected > 0 ? [maps.MostRefusals(), Days(result)] : [Days(result)],
        };
    }

    private static Sheet Days(ReplayResult result) =>
        new(
            "days",
            "Days",
            ["Date", "Theta (degrees)", "Requests", "Served", $"Profit ({result.Currency.Sign()})"],
            result.Days.Select(day => new object?[] { day.Date, day.Theta, day.Requests, day.Served, day.Profit })
        );

    private static string Supply(ReplayResult result) =>
        result.HasFleet ? Invariant($"by {result.Cabs:N0} cabs") : Invariant($"in {result.Cabs:N0} runs, with unlimited cabs");

    private static string PromisesKept(ReplayResult result) =>
        result.BothKept is null
            ? "none made"
            : Invariant($"{result.BothKept:0.0%}; {result.WaitKept:0.0%} of waits, {result.RideTimeKept:0.0%} of ride times");

    private static string EtaErrors(ReplayResult result) =>
        result.PickupEtaErrorSeconds is null
            ? "none given"
            : Invariant($"{result.PickupEtaErrorSeconds:N0} s at pickups, {result.DropoffEtaErrorSeconds:N0} s at drop-offs");

    private static string Reasons(IReadOnlyDictionary<string, long> counts) =>
        counts.Count == 0 ? "" : $" ({string.Join(", ", counts.Select(count => Invariant($"{count.Key} {count.Value:N0}")))})";
}
