using RideGrains.Contracts;

namespace RideGrains.Gateway.Gofs;

/// <summary>Hours for pickups as GOFS writes them: from noon less 12 hours, and past 24:00 for a night.</summary>
internal readonly record struct DayWindow(TimeSpan Start, TimeSpan End);

/// <summary>Turns the open periods of two areas into the windows and dates on which trips between them are served.</summary>
internal sealed class PickupTimes(ServiceDay[] days)
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    /// <summary>Midnight, except on the day of a clock change.</summary>
    private readonly DateTimeOffset[] _dayStarts = Array.ConvertAll(days, day => day.Noon - Day / 2);

    /// <summary>The times at which both are open. Each list is in order of its starts.</summary>
    public static List<Period> Shared(Period[] first, Period[] second)
    {
        var ours = Joined(first);
        var theirs = Joined(second);
        List<Period> shared = [];
        while (ours.TryPeek(out var our) && theirs.TryPeek(out var their))
        {
            var endsFirst = our.End <= their.End ? ours : theirs;
            var overlap = new Period(our.Start > their.Start ? our.Start : their.Start, endsFirst.Dequeue().End);
            if (overlap.Start < overlap.End)
            {
                shared.Add(overlap);
            }
        }

        return shared;
    }

    public bool IsAlways(List<Period> periods) =>
        periods is [var only] && only.Start <= days[0].Noon && only.End >= days[^1].Noon;

    /// <summary>Each window with its dates, in rising order.</summary>
    public ILookup<DayWindow, DateOnly> DatesByWindow(List<Period> periods) =>
        periods.SelectMany(Windows).ToLookup(dated => dated.Window, dated => dated.Date);

    private static Queue<Period> Joined(Period[] periods)
    {
        List<Period> joined = [];
        foreach (var period in periods)
        {
            if (joined is not [.., var last] || last.End < period.Start)
            {
                joined.Add(period);
            }
            else if (last.End < period.End)
            {
                joined[^1] = last with { End = period.End };
            }
        }

        return new Queue<Period>(joined);
    }

    /// <summary>One window for a period of up to a day, and one for each day of a longer one.</summary>
    private IEnumerable<(DateOnly Date, DayWindow Window)> Windows(Period period)
    {
        var found = Array.BinarySearch(_dayStarts, period.Start);
        var firstDay = Math.Max(0, found < 0 ? ~found - 1 : found);
        var isLong = period.End - period.Start > Day;
        var start = period.Start > _dayStarts[0] ? period.Start : _dayStarts[0];
        for (var day = firstDay; day + 1 < days.Length && start < period.End; day++)
        {
            var end = isLong && _dayStarts[day + 1] < period.End ? _dayStarts[day + 1] : period.End;
            yield return (days[day].Date, new DayWindow(start - _dayStarts[day], end - _dayStarts[day]));
            start = end;
        }
    }
}
