using RideGrains.Reports;
using static System.FormattableString;

namespace RideGrains.Simulation.Replay;

/// <summary>
/// The steps of time in a replay's charts. Up to two days run from left to right; more are laid over each other, by time of day.
/// </summary>
internal sealed class TimeAxis
{
    private const int MinutesPerDay = 24 * 60;
    private const int MostSteps = 48;
    private const int MostTicks = 9;

    private static readonly int[] RoundMinutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];

    private readonly Func<DateTimeOffset, DateTimeOffset> _show;
    private readonly int _stepMinutes;
    private readonly long _firstStep;
    private readonly long _lastStep;

    /// <param name="times">All that the charts will show; at least one.</param>
    /// <param name="show">Puts a time on the trip file's clock.</param>
    public TimeAxis(IReadOnlyCollection<DateTimeOffset> times, Func<DateTimeOffset, DateTimeOffset> show)
    {
        _show = show;
        IsByTimeOfDay = times.Max() - times.Min() > TimeSpan.FromDays(2);
        var first = times.Min(MinuteOf);
        var last = times.Max(MinuteOf);
        _stepMinutes = RoundMinutes.First(minutes => (last - first) / minutes <= MostSteps);
        _firstStep = first / _stepMinutes;
        _lastStep = last / _stepMinutes;
    }

    public bool IsByTimeOfDay { get; }

    /// <summary>Such as "per 5 minutes".</summary>
    public string PerStep => _stepMinutes == 1 ? "per minute" : Invariant($"per {_stepMinutes} minutes");

    /// <summary>The sum in each step, which is zero where nothing happened.</summary>
    public Series Sums(string name, IEnumerable<(DateTimeOffset Time, double Value)> values)
    {
        var byStep = values.ToLookup(value => MinuteOf(value.Time) / _stepMinutes, value => value.Value);
        var steps = Enumerable.Sequence(_firstStep, _lastStep, 1);
        return new Series(name, [.. steps.Select(step => new Sample(step * _stepMinutes, byStep[step].Sum()))]);
    }

    /// <summary>The mean in each step, of values that stand for one minute each.</summary>
    /// <param name="days">How many days are laid over each other, if they are.</param>
    public Series Means(string name, IEnumerable<(DateTimeOffset Minute, double Value)> values, int days)
    {
        var minutesInStep = _stepMinutes * (IsByTimeOfDay ? days : 1);
        return Sums(name, values.Select(value => (value.Minute, value.Value / minutesInStep)));
    }

    public Series Level(string name, double value) =>
        new(name, [new Sample(_firstStep * _stepMinutes, value), new Sample(_lastStep * _stepMinutes, value)], Mark.Reference);

    public Chart ChartOf(string name, string title, string unit, params IReadOnlyList<Series> series) =>
        new(name, title, IsByTimeOfDay ? "Time of day, over all days" : "Time", unit, series) { XTicks = Ticks() };

    private List<(double At, string Label)> Ticks()
    {
        var first = _firstStep * _stepMinutes;
        var last = _lastStep * _stepMinutes;
        var apart = RoundMinutes.First(minutes => (last - first) / minutes < MostTicks);
        var ticks = Enumerable.Sequence(first, last, 1).Where(minute => minute % apart == 0);
        return [.. ticks.Select(minute => ((double)minute, Invariant($"{minute % MinutesPerDay / 60:00}:{minute % 60:00}")))];
    }

    private long MinuteOf(DateTimeOffset time)
    {
        var minuteOnClock = _show(time).Ticks / TimeSpan.TicksPerMinute;
        return IsByTimeOfDay ? minuteOnClock % MinutesPerDay : minuteOnClock;
    }
}
