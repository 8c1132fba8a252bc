using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Words a cab's plan as messages to its rides.</summary>
public static class Notices
{
    public static Notice About(CabPlan plan, Passenger passenger, RidePhase phase) =>
        new(passenger.Rider.Id, new Claim(plan.Id, passenger.ClaimNumber), plan.Revision, phase);

    /// <summary>The fare, times and stages of each passenger, in the plan's order.</summary>
    public static Notice[] ForPassengers(City city, CabPlan plan)
    {
        var route = new Itinerary(city, plan);
        var planned = route.PlannedStages();
        return
        [
            .. plan.Passengers.Select(
                (passenger, index) =>
                    About(plan, passenger, passenger.Boarded is null ? RidePhase.Assigned : RidePhase.Aboard) with
                    {
                        Fare = passenger.Booking.PromisedFare,
                        PickupAt = (passenger.Boarded ?? route.Waypoint(route.PickupPoint[index])).Time,
                        DropoffAt = route.Waypoint(route.DropoffPoint[index]).Time,
                        Stages = [.. passenger.Stages, .. planned[index]],
                    }
            ),
        ];
    }
}
