using RideGrains.Dispatch;
using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Simulation.Replay;

/// <summary>The charts of a replay's page.</summary>
/// <param name="show">Puts a time on the trip file's clock.</param>
internal sealed class ReplayCharts(ReplayResult result, ReplayTally tally, Func<DateTimeOffset, DateTimeOffset> show)
{
    private const int WaitBars = 15;

    private readonly TimeAxis _bookings = new(tally.Timeline.Keys, show);

    public IEnumerable<Chart> All() =>
        [
            .. result.Days.Count > 2 ? ByDay() : ByTime(),
            .. result.Rejected > 0 ? [Refusals()] : Array.Empty<Chart>(),
            .. result.Served > 0 ? [CabsInUse(), Waits(), Loads()] : Array.Empty<Chart>(),
        ];

    private Chart[] ByTime()
    {
        Series Of(string name, Func<Totals, double> value) =>
            _bookings.Sums(name, tally.Timeline.Select(minute => (minute.Key, value(minute.Value))));
        Series[] rides =
        [
            Of("Requested", totals => totals.Requests()),
            Of("Served", totals => totals.Served),
            Of("Shared", totals => totals.Shared),
        ];
        var profit = Of("Profit", totals => (double)result.Currency.FromCents(totals.ProfitCents()));
        return
        [
            _bookings.ChartOf("requests", "Requests", $"Rides {_bookings.PerStep}", rides),
            _bookings.ChartOf("profit", "Profit", $"{result.Currency} {_bookings.PerStep}", profit),
        ];
    }

    private Chart[] ByDay()
    {
        Series Of(string name, Func<ReplayDay, double> value) =>
            new(name, result.Days.Select((day, index) => new Sample(index + 1, value(day))));
        return
        [
            new("requests", "Requests", "Day", "Rides", [Of("Requested", day => day.Requests), Of("Served", day => day.Served)]),
            new("profit", "Profit", "Day", result.Currency.Code, [Of("Profit", day => (double)day.Profit)]),
            new("theta", "The policy's discount slope", "Day", "θ (degrees)", [Of("θ", day => day.Theta)]),
        ];
    }

    private Chart Refusals()
    {
        var byReason = tally.Refusals.ToLookup(count => count.Key.Reason, count => (count.Key.Minute, (double)count.Value));
        Series[] lines = [.. result.RejectedByReason.Keys.Select(reason => _bookings.Sums(reason, byReason[reason]))];
        var title = lines is [var only] ? $"Refusals, all for {only.Name}" : "Refusals by reason";
        return _bookings.ChartOf("refusals", title, $"Requests {_bookings.PerStep}", lines);
    }

    private Chart CabsInUse()
    {
        var busyMinutes = tally.OccupiedTime.ByMinute.Select(minute => minute.Minute);
        var axis = new TimeAxis([.. tally.Timeline.Keys, .. busyMinutes], show);

        // A stray date with a few trips is no day of service.
        var busiest = result.Days.Max(day => day.Requests);
        var days = result.Days.Count(day => day.Requests * 10 >= busiest);
        List<Series> lines =
        [
            axis.Means("With riders aboard", tally.OccupiedTime.ByMinute, days),
            axis.Means("With several rides aboard", tally.SharedTime.ByMinute, days),
        ];
        if (result.HasFleet)
        {
            lines.Add(axis.Level("The fleet", result.Cabs));
        }

        return axis.ChartOf("fleet", "Cabs in use", "Cabs", lines) with
        {
            Caption = result.HasFleet ? "The other cabs are on their way to a pickup, idle or off duty." : null,
        };
    }

    private Chart Waits()
    {
        var width = 10 * (long)Math.Max(1, Math.Ceiling(tally.Waits.Keys.Max() / (10.0 * WaitBars)));
        var waits = tally.Waits.ToLookup(wait => Math.Max(0, wait.Key - 1) / width, wait => wait.Value);
        var bars = Enumerable
            .Range(0, (int)waits.Max(bar => bar.Key) + 1)
            .Select(bar => (Invariant($"{(bar + 1) * width}"), (double)waits[bar].Sum()));
        return Chart.OfBars("waits", "Wait for the pickup", "Seconds, up to", "Rides", bars);
    }

    private Chart Loads()
    {
        var bars = tally.MetresByLoad.Select(load => (Invariant($"{load.Key}"), Math.Round(load.Value / 1000)));
        return Chart.OfBars("load", "Occupied distance by load", "Seats taken", "Kilometres", bars);
    }
}
