using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Reservations;

/// <summary>A place in a cab's day for a reservation.</summary>
/// <param name="StartsAt">Of its run.</param>
/// <param name="CostSeconds">How much of the cab's day it uses up.</param>
internal sealed record Slot(CabTimetable Timetable, DateTimeOffset StartsAt, double CostSeconds)
{
    /// <summary>The run that it joins, without it and with it. Both are null when it has a run of its own.</summary>
    public PlannedRun? Joined { get; init; }

    /// <inheritdoc cref="Joined"/>
    public PlannedRun? Shared { get; init; }
}

/// <summary>The runs that one cab could drive on a day, in order.</summary>
internal sealed class CabTimetable(ListedCab cab)
{
    /// <summary>Rounds never chain runs as tightly as a timetable could.</summary>
    private const double TurnaroundSeconds = 30;

    private readonly List<PlannedRun> _runs = [];

    public ListedCab Cab => cab;

    public IEnumerable<Booking> Bookings => _runs.SelectMany(run => run.Bookings);

    /// <summary>The cheapest way to carry a reservation alone between two runs; null when there is none.</summary>
    /// <param name="latestStart">The latest time at which the cab may reach the pickup.</param>
    public Slot? OwnRun(City city, Booking booking, DateTimeOffset latestStart)
    {
        var rider = booking.Rider;
        for (var next = FirstEndingAfter(booking.WantedAt()); next <= _runs.Count && Cab.Size.Holds(rider); next++)
        {
            var reachedAt = ArrivalAfter(city, next - 1, rider.Pickup);
            if (reachedAt > latestStart)
            {
                break;
            }

            var startsAt = reachedAt > booking.WantedAt() ? reachedAt.Value : booking.WantedAt();
            var endsAt = startsAt.AddSeconds(city.BoardingSeconds(rider) + rider.Direct.Seconds);
            if (Cab.IsExpected(startsAt, endsAt) && Reaches(city, next, rider.Dropoff, endsAt))
            {
                var pause = next == 0 ? double.PositiveInfinity : (startsAt - _runs[next - 1].EndsAt).TotalSeconds;
                var cost = Math.Min(pause, ReservationTiming.LongestWastedSeconds) + (endsAt - startsAt).TotalSeconds;
                return new Slot(this, startsAt, cost);
            }
        }

        return null;
    }

    /// <summary>The first way to carry a reservation with the riders of a run; null when there is none.</summary>
    public Slot? SharedRun(City city, Booking booking)
    {
        var latestEnd = booking.WantedAt().AddSeconds(booking.SecondsLeft(booking.WantedAt()) + booking.Rider.Direct.Seconds);
        for (var index = FirstEndingAfter(booking.WantedAt()); index < _runs.Count && _runs[index].StartsAt < latestEnd; index++)
        {
            var before = _runs[index];
            if (before.With(city, booking) is { } run && Fits(city, index, run))
            {
                var cost = (run.EndsAt - run.StartsAt) - (before.EndsAt - before.StartsAt);
                return new Slot(this, run.StartsAt, cost.TotalSeconds) { Joined = before, Shared = run };
            }
        }

        return null;
    }

    public bool IsBusyAt(DateTimeOffset time) => _runs.ElementAtOrDefault(FirstEndingAfter(time))?.StartsAt <= time;

    public void Take(City city, Slot slot, Booking booking)
    {
        _runs.RemoveAll(run => run == slot.Joined);
        _runs.Insert(FirstEndingAfter(slot.StartsAt), slot.Shared ?? PlannedRun.Alone(city, Cab.Size, booking, slot.StartsAt));
    }

    public void Remove(City city, string ride)
    {
        var index = _runs.FindIndex(run => run.Bookings.Any(booking => booking.Rider.Id == ride));
        if (_runs[index].Without(city, ride) is { } rest)
        {
            _runs[index] = rest;
        }
        else
        {
            _runs.RemoveAt(index);
        }
    }

    private static DateTimeOffset Arrival(City city, Place origin, DateTimeOffset leavingAt, Place destination)
    {
        var leg = city.Travel.Between(origin, destination);
        return leg.IsReachable() ? leavingAt.AddSeconds(TurnaroundSeconds + leg.Seconds) : DateTimeOffset.MaxValue;
    }

    private bool Fits(City city, int index, PlannedRun run)
    {
        var startsEarlier = run.StartsAt < _runs[index].StartsAt;
        var isReached = !startsEarlier || !(ArrivalAfter(city, index - 1, run.FirstPlace) > run.LatestStart());
        return isReached && Cab.IsExpected(run.StartsAt, run.EndsAt) && Reaches(city, index + 1, run.LastPlace, run.EndsAt);
    }

    /// <summary>Null before the first run, when the cab may be anywhere.</summary>
    private DateTimeOffset? ArrivalAfter(City city, int index, Place place) =>
        index < 0 ? null : Arrival(city, _runs[index].LastPlace, _runs[index].EndsAt, place);

    /// <summary>Whether a cab that leaves a place then is in time for a run. True after the last run.</summary>
    private bool Reaches(City city, int index, Place origin, DateTimeOffset leavingAt) =>
        index == _runs.Count || Arrival(city, origin, leavingAt, _runs[index].FirstPlace) <= _runs[index].LatestStart();

    /// <summary>Most reservations come in order of time, so the search starts from the last run.</summary>
    private int FirstEndingAfter(DateTimeOffset time)
    {
        var index = _runs.Count;
        while (index > 0 && _runs[index - 1].EndsAt > time)
        {
            index--;
        }

        return index;
    }
}
