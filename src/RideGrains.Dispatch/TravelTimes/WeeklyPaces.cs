namespace RideGrains.Dispatch.TravelTimes;

/// <summary>The mean of some samples of the logarithm of the pace.</summary>
public sealed record HourPace(double LogPace, int Samples)
{
    /// <param name="mostSamples">Past this many, each new sample pushes the old ones out by degrees.</param>
    internal static HourPace After(HourPace? before, double logPace, int mostSamples)
    {
        var samples = Math.Min((before?.Samples ?? 0) + 1, mostSamples);
        return new HourPace(double.Lerp(before?.LogPace ?? 0, logPace, 1.0 / samples), samples);
    }
}

/// <summary>
/// What the fleet has shown of each hour of the week. A day counts only once it is over, so that today's jam does not become
/// what today is expected to fall back to.
/// </summary>
/// <param name="Basis">Names the map and fitted traffic that the paces correct. They mean nothing for any other.</param>
public sealed record WeeklyPaces(string Basis, DateOnly Day)
{
    private const int WeeksRemembered = 4;
    private const int WeekendStartHour = 5 * WeekClock.HoursPerDay;

    /// <summary>By hour from Monday 00:00, a sample for each past week.</summary>
    public Dictionary<int, HourPace> PastDays { get; init; } = [];

    /// <summary>The same for the hours of <see cref="Day"/>.</summary>
    public Dictionary<int, HourPace> Today { get; init; } = [];

    /// <summary>The last spread that was measured.</summary>
    public double? Spread { get; init; }

    /// <summary>The same instance while it is still that day.</summary>
    internal WeeklyPaces On(DateOnly day)
    {
        if (day == Day)
        {
            return this;
        }

        var pastDays = new Dictionary<int, HourPace>(PastDays);
        foreach (var (hour, pace) in Today)
        {
            pastDays[hour] = HourPace.After(PastDays.GetValueOrDefault(hour), pace.LogPace, WeeksRemembered);
        }

        return this with
        {
            Day = day,
            PastDays = pastDays,
            Today = [],
        };
    }

    internal WeeklyPaces WithSample(double hourOfWeek, double logPace)
    {
        var hour = (int)hourOfWeek;
        var today = new Dictionary<int, HourPace>(Today)
        {
            [hour] = HourPace.After(Today.GetValueOrDefault(hour), logPace, int.MaxValue),
        };
        return this with { Today = today };
    }

    /// <summary>The usual logarithm of the pace. It changes smoothly between the middles of the hours.</summary>
    internal double UsualLogPace(double hourOfWeek)
    {
        var sinceMiddle = hourOfWeek - 0.5 + WeekClock.HoursPerWeek;
        var hour = (int)sinceMiddle;
        return double.Lerp(
            OfHour(hour % WeekClock.HoursPerWeek),
            OfHour((hour + 1) % WeekClock.HoursPerWeek),
            sinceMiddle - hour
        );
    }

    /// <summary>An hour that was never seen takes after the most similar ones that were.</summary>
    private double OfHour(int hour)
    {
        int Unlikeness(int other)
        {
            var apart = Math.Abs(other % WeekClock.HoursPerDay - hour % WeekClock.HoursPerDay);
            var hoursOfDayApart = Math.Min(apart, WeekClock.HoursPerDay - apart);
            var isOtherKindOfDay = other >= WeekendStartHour != hour >= WeekendStartHour;
            return 4 * hoursOfDayApart + (isOtherKindOfDay ? 2 : 0) + (other == hour ? 0 : 1);
        }

        if (PastDays.Count == 0)
        {
            return 0;
        }

        var least = PastDays.Keys.Min(Unlikeness);
        return PastDays
            .Where(past => Unlikeness(past.Key) == least)
            .OrderBy(past => past.Key)
            .Average(past => past.Value.LogPace);
    }
}
