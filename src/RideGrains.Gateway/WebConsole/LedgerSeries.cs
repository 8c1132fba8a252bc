using System.Diagnostics;
using RideGrains.Gateway.Api;
using RideGrains.Ledger.Rides;

namespace RideGrains.Gateway.WebConsole;

/// <summary>
/// Today's charts from the ledger. The console's snapshot never waits long for them, and never fails with them.
/// </summary>
internal sealed class LedgerSeries(LedgerReader ledger)
{
    /// <summary>A busy day takes a while to sum, so each reading is followed by a rest of this many times its length.</summary>
    private const int RestFactor = 20;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxRest = TimeSpan.FromSeconds(30);

    private readonly Stopwatch _sinceReading = new();
    private Task _reading = Task.CompletedTask;
    private TimeSpan _rest;
    private DayChart? _latest;

    public static async Task<DayPoint[]> Read(LedgerReader ledger, DateOnly day)
    {
        var series = await ledger.Series(day);
        var step = (series.Count + DaySeries.MaxPoints - 1) / DaySeries.MaxPoints;
        return [.. series.Where((_, index) => (series.Count - 1 - index) % step == 0).Select(ToPoint)];
    }

    /// <summary>The latest that has been read. Callers do not overlap their calls.</summary>
    public async Task<IReadOnlyList<DayPoint>> Today(DateTimeOffset now)
    {
        var day = DateOnly.FromDateTime(now.DateTime);
        if (_reading.IsCompleted && _sinceReading.Elapsed >= _rest)
        {
            _reading = Refresh(day);
            await _reading.WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return _latest is { } chart && chart.Date == day ? chart.Points : [];
    }

    private static DayPoint ToPoint(RunningTotals running)
    {
        var totals = running.Totals;
        double? IfServed(double mean) => totals.Served == 0 ? null : Math.Round(mean, 4);

        return new DayPoint(
            running.Time,
            totals.Requests(),
            Math.Round((double)totals.Served / totals.Requests(), 4),
            IfServed(totals.SharedShare()),
            IfServed(totals.MeanWaitSeconds()),
            IfServed(totals.MeanDetour()),
            running.Currency.FromCents(totals.ProfitCents())
        );
    }

    private async Task Refresh(DateOnly day)
    {
        _sinceReading.Restart();
        _latest = new DayChart(day, await Read(ledger, day));
        var rest = _sinceReading.Elapsed * RestFactor;
        _rest = rest < MaxRest ? rest : MaxRest;
    }
}
