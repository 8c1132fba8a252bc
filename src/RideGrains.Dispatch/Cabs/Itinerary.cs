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
        _city = city;
        Plan = plan;

        var points = plan.Stops.Length + 1;
        Places = new Place[points];
        Driven = new Leg[points];
        Load = new int[points];
        PickupPoint = new int[plan.Passengers.Length];
        DropoffPoint = new int[plan.Passengers.Length];

        Places[0] = plan.Anchor.Place;
        Load[0] = plan.SeatsTaken();
        for (var point = 1; point < points; point++)
        {
            Add(point, plan.Stops[point - 1]);
        }
    }

    public CabPlan Plan { get; }

    public Place[] Places { get; }

    /// <summary>From the anchor to each point, boarding and waiting for a window included.</summary>
    public Leg[] Driven { get; }

    /// <summary>Seats taken on leaving each point.</summary>
    public int[] Load { get; }

    /// <summary>By passenger; 0 for one who is aboard.</summary>
    public int[] PickupPoint { get; }

    /// <summary>By passenger.</summary>
    public int[] DropoffPoint { get; }

    /// <summary>Whether the cab has the seats and the wheelchair places all the way.</summary>
    public bool FitsCab => Load.Max() <= Plan.Seats && FitsWheelchairs();

    /// <summary>Whether one more party would fit on leaving a point.</summary>
    public bool HasRoomAfter(int point, Rider rider) =>
        Load[point] + rider.Seats <= Plan.Seats
        && (rider.Wheelchairs == 0 || WheelchairsAfter(point) + rider.Wheelchairs <= Plan.Wheelchairs);

    /// <summary>The way to one of the stops from another place, boarding included.</summary>
    public Leg LegTo(int point, Place origin)
    {
        var boarder = Array.IndexOf(PickupPoint, point);
        return boarder < 0
            ? _city.Travel.Between(origin, Places[point])
            : _city.LegTo(StopKind.Pickup, Plan.Passengers[boarder].Rider, origin);
    }

    /// <summary>When the cab is done at a point. A point that no road leads to has the time of the one before.</summary>
    public DateTimeOffset Eta(int point) =>
        Driven[point].IsReachable() ? Plan.Anchor.Time.AddSeconds(Driven[point].Seconds) : Eta(point - 1);

    /// <summary>A passenger's whole ride, the part behind included.</summary>
    public Leg Ridden(int passenger)
    {
        var ahead = Driven[DropoffPoint[passenger]] - Driven[PickupPoint[passenger]];
        return Plan.Passengers[passenger].Boarded is { } boarded ? Plan.Anchor.Since(boarded) + ahead : ahead;
    }

    /// <summary>Where a passenger stands at the end of this itinerary.</summary>
    public Standing FinalStanding(int passenger) => Plan.Passengers[passenger].Rider.StandingAfter(Ridden(passenger));

    /// <summary>
    /// The SIR stages ahead, by passenger. Each pickup is a stage: the itinerary without the riders who board later, as seen by
    /// those who are then aboard or boarding.
    /// </summary>
    public List<Stage>[] PlannedStages()
    {
        var stages = Array.ConvertAll(Plan.Passengers, _ => new List<Stage>());
        for (var point = 1; point < Places.Length; point++)
        {
            if (Plan.Stops[point - 1].Kind != StopKind.Pickup)
            {
                continue;
            }

            var stage = WithoutPickupsAfter(point);
            for (var index = 0; index < stages.Length; index++)
            {
                if (PickupPoint[index] <= point && point < DropoffPoint[index])
                {
                    var before = stages[index] is [.., var last] ? last.After : Plan.Passengers[index].Standing();
                    stages[index].Add(new Stage(Eta(point), before, stage.FinalStanding(index), Planned: true));
                }
            }
        }

        return stages;
    }

    /// <summary>The itinerary without the riders who board after a point. Passengers keep their numbers.</summary>
    public Itinerary WithoutPickupsAfter(int point)
    {
        if (!PickupPoint.AsSpan().ContainsAnyExceptInRange(0, point))
        {
            return this;
        }

        var stops = Array.FindAll(Plan.Stops, stop => PickupPoint[Plan.IndexOf(stop.Ride)] <= point);
        return new Itinerary(_city, Plan with { Stops = stops });
    }

    private bool FitsWheelchairs()
    {
        for (var index = 0; index < PickupPoint.Length; index++)
        {
            if (Plan.Passengers[index].Rider.Wheelchairs > 0 && WheelchairsAfter(PickupPoint[index]) > Plan.Wheelchairs)
            {
                return false;
            }
        }

        return true;
    }

    private int WheelchairsAfter(int point)
    {
        var wheelchairs = 0;
        for (var index = 0; index < PickupPoint.Length; index++)
        {
            var isAboard = PickupPoint[index] <= point && point < DropoffPoint[index];
            wheelchairs += isAboard ? Plan.Passengers[index].Rider.Wheelchairs : 0;
        }

        return wheelchairs;
    }

    private void Add(int point, Stop stop)
    {
        var index = Plan.IndexOf(stop.Ride);
        var rider = Plan.Passengers[index].Rider;
        Places[point] = rider.PlaceOf(stop.Kind);
        Driven[point] = Driven[point - 1] + _city.LegTo(stop.Kind, rider, Places[point - 1]);
        if (stop.Kind == StopKind.Pickup)
        {
            Driven[point] = _city.WaitingFor(Plan.Passengers[index].Booking, Plan.Anchor.Time, Driven[point]);
            Load[point] = Load[point - 1] + rider.Seats;
            PickupPoint[index] = point;
        }
        else
        {
            Load[point] = Load[point - 1] - rider.Seats;
            DropoffPoint[index] = point;
        }
    }
}
