using RideGrains.Core.Travel;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A place at which a cab is known to have been, and when.</summary>
public sealed record KnownPlace(Place Place, DateTimeOffset Time);

/// <summary>A timer after a change to the plan, and the driving that the change has shown.</summary>
public readonly record struct TimerReading(LegTimer? Timer, DrivenStretch[] Stretches);

/// <summary>
/// Times a cab on its way to its next stop, from its driver's positions and confirmations alone. A change of course ends it
/// with nothing shown, since nobody knows where the cab then was.
/// </summary>
/// <param name="BoardingSeconds">What the stop itself takes, which is no driving.</param>
/// <param name="LastReported">The end of the last stretch that has been reported.</param>
public sealed record LegTimer(Place Destination, double BoardingSeconds, KnownPlace Start, KnownPlace LastReported)
{
    private const double ShortestStretchSeconds = 20;

    /// <summary>A cab that has stood for longer is parked or waiting for somebody, which says nothing of the roads.</summary>
    private const double LongestStallSeconds = 120;

    /// <summary>
    /// Driving that is this many times slower or faster than expected is a break or a false report, not traffic.
    /// </summary>
    private const double MostTimesOff = 10;

    /// <summary>What a position between two junctions can be off by.</summary>
    private const double NoiseSeconds = 30;

    public static TimerReading Read(City city, LegTimer? timer, CabPlan before, CabPlan after)
    {
        var known = after.Whereabouts;
        if (known.LastStop is { } stop && stop != before.Whereabouts.LastStop)
        {
            return new TimerReading(StartedAtAnchor(city, after), timer?.Finish(city, after.Id, stop) ?? []);
        }

        var isSeen = known.LastPosition != before.Whereabouts.LastPosition && known.LastPosition?.Time == after.Anchor.Time;
        if (timer is null || after.Stops.Length == 0 || after.Destination() != timer.Destination)
        {
            return new TimerReading(isSeen ? StartedAtAnchor(city, after) : null, []);
        }

        return isSeen ? timer.Passing(city, after) : new TimerReading(timer, []);
    }

    private static LegTimer? StartedAtAnchor(City city, CabPlan plan)
    {
        // A driver who is early for a window need not hurry, which says nothing of the roads.
        if (plan.NextWindowAt() > plan.Anchor.Time)
        {
            return null;
        }

        var here = new KnownPlace(plan.Anchor.Place, plan.Anchor.Time);
        return plan.Stops is [var next, ..] ? new LegTimer(plan.PlaceOf(next), plan.NextBoardingSeconds(city), here, here) : null;
    }

    private static bool IsCredible(DrivenStretch stretch)
    {
        var expected = stretch.ExpectedSeconds;
        var actual = stretch.ActualSeconds;
        var isTooSlow = actual > MostTimesOff * (Math.Max(0, expected) + NoiseSeconds);
        var isTooFast = Math.Abs(expected) > MostTimesOff * actual + NoiseSeconds;
        return double.IsFinite(expected) && actual > 0 && !isTooSlow && !isTooFast;
    }

    private TimerReading Passing(City city, CabPlan plan)
    {
        var here = new KnownPlace(plan.Anchor.Place, plan.Anchor.Time);
        var stretch = Between(city, plan.Id, LastReported, here);
        if (stretch.ActualSeconds < ShortestStretchSeconds)
        {
            return new TimerReading(this, []);
        }

        var counts = IsCredible(stretch) && Positions.SecondsStalled(plan) <= LongestStallSeconds;
        return new TimerReading(this with { LastReported = here }, counts ? [stretch] : []);
    }

    private DrivenStretch[] Finish(City city, string cab, TimedPoint stop)
    {
        if (stop.Point != Destination.Point || Start.Place == Destination)
        {
            return [];
        }

        var arrival = new KnownPlace(Destination, stop.Time.AddSeconds(-BoardingSeconds));
        var wholeLeg = Between(city, cab, Start, arrival) with { IsWholeLeg = true };
        return Array.FindAll([Between(city, cab, LastReported, arrival), wholeLeg], IsCredible);
    }

    /// <summary>
    /// The expected time is the gain on the destination, so that what one noisy position adds the next takes back.
    /// </summary>
    private DrivenStretch Between(City city, string cab, KnownPlace from, KnownPlace to)
    {
        var travel = city.Traffic.At(from.Time);
        var expected = travel.Between(from.Place, Destination).Seconds - travel.Between(to.Place, Destination).Seconds;
        return new DrivenStretch(cab, to.Place.Point, to.Time, expected, (to.Time - from.Time).TotalSeconds, IsWholeLeg: false);
    }
}
