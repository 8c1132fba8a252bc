using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>The occupied run that a cab is on.</summary>
/// <param name="PaidCents">The driver's pay already charged to riders who have left.</param>
public sealed record Run(Waypoint Start, Waypoint LastStop, long PaidCents);

/// <summary>A cab's passengers and stops, and the point from which it is driving to them.</summary>
/// <param name="Anchor">Where the cab last was, or the next point at which it can turn. Its course is reckoned from here.</param>
public sealed record CabPlan(string Id, int Seats, Waypoint Anchor)
{
    /// <summary>The longest stop list, which bounds the work and the stored size of a cab.</summary>
    public const int MaxStops = 16;

    /// <summary>Rises with every stored change.</summary>
    public long Revision { get; init; }

    /// <summary>Rises when the stops or the destination change.</summary>
    public long Version { get; init; }

    /// <summary>When the driver last called. Null for a cab with no driver, which moves by the clock.</summary>
    public DateTimeOffset? HeardAt { get; init; }

    public bool OnDuty { get; init; } = true;

    public Passenger[] Passengers { get; init; } = [];

    public Stop[] Stops { get; init; } = [];

    /// <summary>Where an idle cab is heading to meet demand.</summary>
    public Place? HeadTo { get; init; }

    public Run? Run { get; init; }

    public bool HasDriver() => HeardAt is not null;

    /// <summary>Whether zones may give it riders. A cab with no driver is gone after its last stop.</summary>
    public bool IsAvailable() => OnDuty && (HasDriver() || Stops.Length > 0);

    public int SeatsTaken() => Passengers.Sum(passenger => passenger.Boarded is null ? 0 : passenger.Rider.Seats);

    public Passenger? Find(string ride) => IndexOf(ride) is >= 0 and var index ? Passengers[index] : null;

    public int IndexOf(string ride)
    {
        var index = Passengers.Length - 1;
        while (index >= 0 && Passengers[index].Rider.Id != ride)
        {
            index--;
        }

        return index;
    }

    public Place PlaceOf(Stop stop) => Passengers[IndexOf(stop.Ride)].Rider.PlaceOf(stop.Kind);

    public Place? Destination() => Stops is [var next, ..] ? PlaceOf(next) : HeadTo;

    /// <summary>The same plan anchored at the first point where the cab can turn, no earlier than now.</summary>
    public CabPlan At(DateTimeOffset now, ITravelModel travel)
    {
        if (Anchor.Time >= now)
        {
            return this;
        }

        var anchor = Anchor;
        if (Destination() is { } destination)
        {
            var turn = travel.TurnPoint(anchor.Place, destination, (now - anchor.Time).TotalSeconds);
            anchor = anchor.After(travel.Between(anchor.Place, turn), turn);
        }

        return this with
        {
            Anchor = anchor.Time < now ? anchor with { Time = now } : anchor,
            HeadTo = HeadTo == anchor.Place ? null : HeadTo,
        };
    }

    /// <summary>
    /// The plan from a reported position. The odometer counts progress toward the destination, so a noisy position or a
    /// driver's own choice of streets changes neither fares nor pay by distance.
    /// </summary>
    public CabPlan SeenAt(Place place, DateTimeOffset now, ITravelModel travel)
    {
        var progress = Destination() is { } destination
            ? travel.Between(Anchor.Place, destination).Metres - travel.Between(place, destination).Metres
            : travel.Between(Anchor.Place, place).Metres;
        return this with
        {
            Anchor = new Waypoint(place, now, Anchor.OdometerMetres + (double.IsFinite(progress) ? progress : 0)),
        };
    }

    /// <summary>The plan without one passenger. The other stops keep their order, so nobody arrives later.</summary>
    public CabPlan Without(string ride) =>
        this with
        {
            Passengers = [.. Passengers.Where(passenger => passenger.Rider.Id != ride)],
            Stops = [.. Stops.Where(stop => stop.Ride != ride)],
            Version = Version + 1,
        };
}
