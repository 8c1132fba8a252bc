using System.Globalization;
using RideGrains.Dispatch;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Simulation.Replay;

/// <summary>Words a replay's result for people: the summary in a terminal, and the page of charts.</summary>
public static class ReplayReport
{
    private const int WaitBars = 15;

    public static List<(string Label, string Value)> Figures(ReplayResult result) =>
        [
            ("Requests", Invariant($"{result.Requests:N0} in {result.Zones:N0} zones")),
            ("Served", Invariant($"{result.Served:N0} ({result.ServedShare:0.0%}) by {result.Cabs:N0} cabs")),
            ("Rejected", Invariant($"{result.Rejected:N0}") + Reasons(result.RejectedByReason)),
            ("Wait", Invariant($"{result.MeanWaitSeconds:N0} s mean, {result.P95WaitSeconds:N0} s at the 95th percentile")),
            ("Promises kept", PromisesKept(result)),
            ("ETA error", EtaErrors(result)),
            ("Detour", Invariant($"{result.MeanDetour:0.0%} of the direct distance")),
            ("Shared", Invariant($"{result.SharedShare:0.0%} of rides; {result.MeanOccupancy:0.00} seats taken when occupied")),
            ("Driven", Invariant($"{result.VehicleKm:N0} km; {result.EmptyKm:N0} km empty, {result.SavedKm:N0} km saved")),
            ("Fares", Dollars(result.Fares)),
            ("Driver pay", Dollars(result.DriverPay)),
            ("Profit", Dollars(result.Profit)),
        ];

    public static string Dollars(decimal amount) => amount.ToString("$#,0.00;-$#,0.00", CultureInfo.InvariantCulture);

    /// <param name="show">Puts a time on the trip file's clock.</param>
    public static Report Page(
        ReplayResult result,
        ReplayTally tally,
        IReadOnlyList<string> notes,
        Func<DateTimeOffset, DateTimeOffset> show
    ) =>
        new("Replay")
        {
            Figures = Figures(result),
            Notes = notes,
            Charts =
            [
                .. result.Days.Count > 2 ? ByDay(result.Days) : ByTime(tally, show),
                .. result.Served > 0 ? Spreads(tally) : [],
            ],
            Sheets =
            [
                new Sheet(
                    "days",
                    "Days",
                    ["Date", "Theta (degrees)", "Requests", "Served", "Profit ($)"],
                    result.Days.Select(day => new object?[] { day.Date, day.Theta, day.Requests, day.Served, day.Profit })
                ),
            ],
        };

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

    private static Chart[] ByTime(ReplayTally tally, Func<DateTimeOffset, DateTimeOffset> show)
    {
        var steps = tally.Timeline.ToList();
        double At(DateTimeOffset time) => (time - steps[0].Key).TotalMinutes;
        Series Of(string name, Func<Totals, double> value) =>
            new(name, steps.Select(step => new Sample(At(step.Key), value(step.Value))));
        var ticks = steps
            .Where((_, index) => index % (steps.Count / 8 + 1) == 0)
            .Select(step => (At(step.Key), show(step.Key).ToString("HH:mm", CultureInfo.InvariantCulture)))
            .ToList();
        Chart Over(string name, string title, string unit, params Series[] series) =>
            new(name, title, "Time of booking", unit, series) { XTicks = ticks };
        var per = Invariant($"per {ReplayTally.Step.TotalMinutes} minutes");
        return
        [
            Over(
                "requests",
                "Requests",
                $"Rides {per}",
                Of("Requested", t => t.Requests()),
                Of("Served", t => t.Served),
                Of("Shared", t => t.Shared)
            ),
            Over("profit", "Profit", $"Dollars {per}", Of("Profit", t => t.ProfitCents() / 100.0)),
        ];
    }

    private static Chart[] ByDay(IReadOnlyList<ReplayDay> days)
    {
        Series Of(string name, Func<ReplayDay, double> value) =>
            new(name, days.Select((day, index) => new Sample(index + 1, value(day))));
        return
        [
            new("requests", "Requests", "Day", "Rides", [Of("Requested", day => day.Requests), Of("Served", day => day.Served)]),
            new("profit", "Profit", "Day", "Dollars", [Of("Profit", day => (double)day.Profit)]),
            new("theta", "The policy's discount slope", "Day", "θ (degrees)", [Of("θ", day => day.Theta)]),
        ];
    }

    private static Chart[] Spreads(ReplayTally tally)
    {
        var width = 10 * (long)Math.Max(1, Math.Ceiling(tally.Waits.Keys.Max() / (10.0 * WaitBars)));
        var waits = tally.Waits.ToLookup(wait => Math.Max(0, wait.Key - 1) / width, wait => wait.Value);
        var bars = Enumerable
            .Range(0, (int)waits.Max(bar => bar.Key) + 1)
            .Select(bar => (Invariant($"{(bar + 1) * width}"), (double)waits[bar].Sum()));
        return
        [
            Chart.OfBars("waits", "Wait for the pickup", "Seconds, up to", "Rides", bars),
            Chart.OfBars(
                "load",
                "Occupied distance by load",
                "Seats taken",
                "Kilometres",
                tally.MetresByLoad.Select(load => (Invariant($"{load.Key}"), Math.Round(load.Value / 1000)))
            ),
        ];
    }
}
