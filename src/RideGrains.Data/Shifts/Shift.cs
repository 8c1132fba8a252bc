using RideGrains.Data.Trips;

namespace RideGrains.Data.Shifts;

/// <summary>One stretch of duty.</summary>
/// <param name="To">Null when it has no end.</param>
public sealed record ShiftPeriod(DateTimeOffset From, DateTimeOffset? To);

/// <summary>When a cab of a fleet file is on duty. Between two times of day it is so every day, and otherwise once.</summary>
public sealed record Shift
{
    private readonly ShiftTime? _from;
    private readonly ShiftTime? _to;

    internal Shift(ShiftTime? from, ShiftTime? to)
    {
        _from = from;
        _to = to;
    }

    /// <summary>The clock of times without an offset: that of the trips, once they have been read.</summary>
    public FileClock Clock { get; init; } = FileClock.Utc;

    /// <summary>In order, from one that may have ended before the start. A daily shift has no last.</summary>
    /// <param name="start">Of the replay. A lone time of day is on this day.</param>
    public IEnumerable<ShiftPeriod> Periods(DateTimeOffset start)
    {
        var firstDay = Clock.Show(start).Date;
        if (_from is not { Date: null } from || _to is not { Date: null } to)
        {
            yield return new ShiftPeriod(_from?.On(firstDay, Clock) ?? start, _to?.On(firstDay, Clock));
            yield break;
        }

        var daysToEnd = to.TimeOfDay <= from.TimeOfDay ? 1 : 0;
        for (var day = firstDay.AddDays(-1); ; day = day.AddDays(1))
        {
            yield return new ShiftPeriod(from.On(day, Clock), to.On(day.AddDays(daysToEnd), Clock));
        }
    }
}
