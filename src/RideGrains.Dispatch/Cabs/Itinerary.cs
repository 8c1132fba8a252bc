using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A plan driven forward. Point 0 is the anchor, and point m is the plan's m-th stop.</summary>
public sealed class Itinerary
{
    private readonly City _city;

    public Itinerary(City city, CabPlan plan)
    {
        (_city, Plan) = (city, plan);
        var points = plan.Stops.Length + 1;
        (Places, Driven, Load) = (new Place[points], new Leg[points], new int[points]);
        (PickupPoint, DropoffPoint) = (new int[plan.Passengers.Length], new int[plan.Passengers.Length]);
        (Places[0], Load[0]) = (plan.Anchor.Place, plan.SeatsTaken());
        for (var point = 1; point < points; point++)
        {
            var (ride, kind) = plan.Stops[point - 1];
            var index = plan.IndexOf(ride);
            var rider = plan.Passengers[index].Rider;
            Places[point] = rider.PlaceOf(kind);
            Driven[point] = Driven[point - 1] + city.LegTo(kind, Places[point - 1], Places[point]);
            Load[point] = Load[point - 1] + (kind == StopKind.Pickup ? rider.Seats : -rider.Seats);
            (kind == StopKind.Pickup ? PickupPoint : DropoffPoint)[index] = point;
        }
    }

    public CabPlan Plan { get; }

    public Place[] Places { get; }

    /// <summary>From the anchor to each point, boarding included.</summary>
    public Leg[] Driven { get; }

    /// <summary>Seats taken on leaving each point.</summary>
    public int[] Load { get; }

    /// <summary>By passenger; 0 for one who is aboard.</summary>
    public int[] PickupPoint { get; }

    public int[] DropoffPoint { get; }

    public Waypoint Waypoint(int point) => Plan.Anchor.After(Driven[point], Places[point]);

    /// <summary>A passenger's whole ride, the part behind included.</summary>
    public Leg Ridden(int passenger)
    {
        var ahead = Driven[DropoffPoint[passenger]] - Driven[PickupPoint[passenger]];
        return Plan.Passengers[passenger].Boarded is { } boarded ? Plan.Anchor.Since(boarded) + ahead : ahead;
    }

    /// <summary>The time from booking to pickup of a passenger who is not yet aboard.</summary>
    public double SecondsWaited(int passenger) =>
        Plan.Passengers[passenger].Booking.SecondsWaited(Plan.Anchor.Time) + Driven[PickupPoint[passenger]].Seconds;

    /// <summary>
    /// The SIR stages ahead, by passenger. Each pickup is a stage: the route without the riders who board later, as seen by
    /// those who are then aboard or boarding.
    /// </summary>
    public List<Stage>[] PlannedStages()
    {
        var stages = Array.ConvertAll(Plan.Passengers, _ => new List<Stage>());
        foreach (var point in PickupPoint.Where(point => point > 0).Order())
        {
            var route = UpToPickupAt(point);
            for (var index = 0; index < stages.Length; index++)
            {
                if (PickupPoint[index] <= point && point < DropoffPoint[index])
                {
                    var passenger = Plan.Passengers[index];
                    var before = stages[index] is [.., var last] ? last.After : passenger.Standing();
                    var after = passenger.Rider.StandingAfter(route.Ridden(index));
                    stages[index].Add(new Stage(Waypoint(point).Time, before, after, Planned: true));
                }
            }
        }

        return stages;
    }

    /// <summary>The route without the riders who board after a point.</summary>
    public Itinerary UpToPickupAt(int point) =>
        PickupPoint.Max() <= point
            ? this
            : new(_city, Plan with { Stops = [.. Plan.Stops.Where(stop => PickupPoint[Plan.IndexOf(stop.Ride)] <= point)] });
}
