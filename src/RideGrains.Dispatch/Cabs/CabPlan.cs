using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A cab's passengers and stops, and the point from which it is driving to them.</summary>
/// <param name="Anchor">Where the cab last was, or the next point at which it can turn. Its course is reckoned from here.</param>
public sealed record CabPlan(string Id, int Seats, Waypoint Anchor)
{
    private static readonly TimeSpan Reaction = TimeSpan.FromSeconds(10);

    /// <summary>Rises with every stored change.</summary>
    public long Revision { get; init; }

    /// <summary>Rises when the stops or the destination change.</summary>
    public long Version { get; init; }

    /// <summary>When the driver last called. Null for a cab with no driver, which moves by the clock.</summary>
    public DateTimeOffset? HeardAt { get; init; }

    public bool OnDuty { get; init; } = true;

    /// <summary>How many of the riders may be in a wheelchair.</summary>
    public int Wheelchairs { get; init; }

    /// <summary>No ride is planned past this; null when the driver has not said.</summary>
    public DateTimeOffset? ShiftEndsAt { get; init; }

    public Passenger[] Passengers { get; init; } = [];

    public Stop[] Stops { get; init; } = [];

    /// <summary>Where an idle cab is heading to meet demand.</summary>
    public Place? HeadTo { get; init; }

    /// <summary>Null while nobody is aboard.</summary>
    public Run? Run { get; init; }

    /// <summary>True when the first stop's rider has been boarding since the anchor's time. Nothing may come before it.</summary>
    public bool IsBoarding { get; init; }

    public Whereabouts Whereabouts { get; init; } = Whereabouts.Unknown;

    public bool HasDriver() => HeardAt is not null;

    /// <summary>A cab with no driver is gone after its last stop.</summary>
    public bool IsInService() => OnDuty && (HasDriver() || Stops.Length > 0);

    /// <summary>Whether zones may give it riders.</summary>
    public bool IsAvailable() => IsInService() && !Whereabouts.IsOffMap;

    public int SeatsTaken()
    {
        var seats = 0;
        foreach (var passenger in Passengers)
        {
            seats += passenger.IsAboard ? passenger.Rider.Seats : 0;
        }

        return seats;
    }

    public int WheelchairsTaken() => Passengers.Sum(passenger => passenger.IsAboard ? passenger.Rider.Wheelchairs : 0);

    public CabSize Size() => new(Seats, Wheelchairs);

    /// <summary>What those aboard leave free.</summary>
    public CabSize FreeRoom() => new(Seats - SeatsTaken(), Wheelchairs - WheelchairsTaken());

    /// <summary>
    /// The longest stop list, which bounds the work and the stored size of a cab: eight rides, or in a large cab one for each
    /// seat and two more.
    /// </summary>
    public int MaxStops() => 2 * Math.Max(8, Seats + 2);

    /// <summary>The time that the next stop takes.</summary>
    public double NextBoardingSeconds(City city) =>
        Stops is [{ Kind: StopKind.Pickup } next, ..] ? city.BoardingSeconds(PassengerOf(next).Rider) : 0;

    public Passenger? Find(string ride)
    {
        var index = IndexOf(ride);
        return index < 0 ? null : Passengers[index];
    }

    /// <summary>The place of a ride in <see cref="Passengers"/>, or -1.</summary>
    public int IndexOf(string ride)
    {
        var index = Passengers.Length - 1;
        while (index >= 0 && Passengers[index].Rider.Id != ride)
        {
            index--;
        }

        return index;
    }

    public Passenger PassengerOf(Stop stop) => Passengers[IndexOf(stop.Ride)];

    public Place PlaceOf(Stop stop) => PassengerOf(stop).Rider.PlaceOf(stop.Kind);

    /// <summary>The last point whose odometer reading does not depend on where the cab is going.</summary>
    public Waypoint LastTurn() => Run?.LastTurn ?? Anchor;

    public Place? Destination() => Stops is [var next, ..] ? PlaceOf(next) : HeadTo;

    /// <summary>Whether it has no <see cref="Destination"/>.</summary>
    public bool IsStanding() => Stops.Length == 0 && HeadTo is null;

    /// <summary>When a cab that drove straight to a stop would be done with it.</summary>
    public DateTimeOffset DirectEta(City city, Stop stop)
    {
        var leg = city.LegTo(stop.Kind, PassengerOf(stop).Rider, Anchor.Place);
        if (stop.Kind == StopKind.Pickup)
        {
            leg = city.WaitingFor(PassengerOf(stop).Booking, Anchor.Time, leg);
        }

        return leg.IsReachable() ? Anchor.Time.AddSeconds(leg.Seconds) : Anchor.Time;
    }

    /// <summary>When the window of the next stop opens; null unless that is the pickup of a reservation.</summary>
    public DateTimeOffset? NextWindowAt() =>
        Stops is [{ Kind: StopKind.Pickup } next, ..] ? PassengerOf(next).Booking.Reservation?.OpensAt : null;

    /// <summary>When the next stop is expected; null without one.</summary>
    public DateTimeOffset? NextStopAt(City city) => Stops is [var next, ..] ? DirectEta(city, next) : null;

    /// <summary>The same plan anchored at the first point where the cab can turn, or where a rider is boarding.</summary>
    public CabPlan At(DateTimeOffset now, City city)
    {
        if (Anchor.Time >= now)
        {
            return this;
        }

        var anchor = Anchor;
        if (Destination() is { } destination)
        {
            var turn = city.Travel.TurnPoint(anchor.Place, destination, (now - anchor.Time).TotalSeconds);
            anchor = anchor.After(city.Travel.Between(anchor.Place, turn), turn);
        }

        // A cab that waits at a pickup keeps the boarding time that it has spent there.
        var isAtPickup = Stops is [{ Kind: StopKind.Pickup } next, ..] && PlaceOf(next) == anchor.Place;
        var earliest = isAtPickup ? now.AddSeconds(-NextBoardingSeconds(city)) : now;
        if (isAtPickup && NextWindowAt() is { } opensAt && opensAt > earliest)
        {
            // Nobody boards before the window.
            earliest = opensAt < now ? opensAt : now;
        }

        if (anchor.Time < earliest)
        {
            anchor = anchor with { Time = earliest };
        }

        return this with
        {
            Anchor = anchor,
            IsBoarding = anchor.Time < now,
            HeadTo = HeadTo == anchor.Place ? null : HeadTo,
        };
    }

    /// <summary>The plan anchored where new orders could first take effect. A real driver needs a moment to get them.</summary>
    public CabPlan ForNewOrders(DateTimeOffset now, City city) => At(Whereabouts.ReportsOnTheWay ? now + Reaction : now, city);

    /// <summary>
    /// The plan at the present, about to change course. The way so far counts as planned, for the driver's pay.
    /// </summary>
    public CabPlan TurningAt(DateTimeOffset now, City city)
    {
        var present = ForNewOrders(now, city);
        return present with { Run = Run?.TurningAt(city, present.Anchor) };
    }

    /// <summary>The stops with a rider's pickup after so many of them, and the drop-off after so many.</summary>
    public Stop[] StopsWith(string ride, int pickupAfter, int dropoffAfter) =>
        [
            .. Stops[..pickupAfter],
            new Stop(ride, StopKind.Pickup),
            .. Stops[pickupAfter..dropoffAfter],
            new Stop(ride, StopKind.Dropoff),
            .. Stops[dropoffAfter..],
        ];

    /// <summary>The plan with one more passenger, who is served after all the others.</summary>
    public CabPlan WithLast(Passenger passenger) =>
        this with
        {
            Passengers = [.. Passengers, passenger],
            Stops = StopsWith(passenger.Rider.Id, Stops.Length, Stops.Length),
            HeadTo = null,
            Version = Version + 1,
        };

    /// <summary>The plan without one passenger. The other stops keep their order.</summary>
    public CabPlan Without(string ride) =>
        this with
        {
            Passengers = Array.FindAll(Passengers, passenger => passenger.Rider.Id != ride),
            Stops = Array.FindAll(Stops, stop => stop.Ride != ride),
            Version = Version + 1,
        };

    public CabPlan Changing(Predicate<Passenger> which, Func<Passenger, Passenger> change) =>
        this with
        {
            Passengers = Array.ConvertAll(Passengers, passenger => which(passenger) ? change(passenger) : passenger),
        };

    public CabPlan Flagging(string ride, string flag) =>
        Changing(passenger => passenger.Rider.Id == ride, passenger => passenger.Flagged(flag));
}
