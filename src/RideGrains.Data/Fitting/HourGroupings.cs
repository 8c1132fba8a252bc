using static RideGrains.Dispatch.TravelTimes.WeekClock;

namespace RideGrains.Data.Fitting;

/// <summary>What an hour of the week leans on: that time of every day, of days of its kind, and the hours around it.</summary>
internal static class HourGroupings
{
    private const int BlockHours = 3;

    /// <summary>The weekend's traffic begins on Friday evening and ends on Sunday evening.</summary>
    private const int WeekendStart = 4 * HoursPerDay + 20;
    private const int WeekendEnd = 6 * HoursPerDay + 20;

    public static List<Grouping> All()
    {
        var hours = Enumerable.Range(0, HoursPerWeek).ToList();
        List<Grouping> groupings =
        [
            Grouping.By(hours.Select(hour => hour % HoursPerDay), shared: 0.1, pattern: 0.5),
            Grouping.By(hours.Select(hour => (IsWeekend(hour), hour % HoursPerDay)), shared: 0.04, pattern: 0.2),
            Grouping.By(hours, shared: 0.02, pattern: 0.1),
        ];

        // Blocks that start at every hour overlap, so that nearer hours share more of them.
        for (var shift = 0; shift < BlockHours; shift++)
        {
            var blocks = hours.ConvertAll(hour => (hour + shift) % HoursPerDay / BlockHours);
            groupings.Add(Grouping.By(blocks, shared: 0.1, pattern: 0.5));
        }

        return groupings;
    }

    private static bool IsWeekend(int hour) => hour is >= WeekendStart and < WeekendEnd;
}
