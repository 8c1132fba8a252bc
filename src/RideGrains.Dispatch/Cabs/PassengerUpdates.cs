using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Words a cab's plan as messages to its rides.</summary>
public static class PassengerUpdates
{
    public static PassengerUpdate About(CabPlan plan, Passenger passenger, PassengerState state) =>
        new(passenger.Rider.Id, new Claim(plan.Id, passenger.ClaimNumber), plan.Revision, state) { Flags = passenger.Flags };

    /// <summary>Frees a ride from a claim that the cab does not hold. It is newer than anything sent under that claim.</summary>
    public static PassengerUpdate Disowning(string ride, Claim claim) =>
        new(ride, claim, long.MaxValue, PassengerState.GivenBack);

    /// <summary>The fare, times and stages of each passenger, in the plan's order.</summary>
    public static PassengerUpdate[] ForPassengers(City city, CabPlan plan)
    {
        var itinerary = new Itinerary(city, plan);
        var plannedStages = itinerary.PlannedStages();
        return [.. plan.Passengers.Select(ToUpdate)];

        PassengerUpdate ToUpdate(Passenger passenger, int index) =>
            About(plan, passenger, passenger.IsAboard ? PassengerState.Aboard : PassengerState.Assigned) with
            {
                Fare = passenger.Booking.PromisedFare,
                PickupAt = passenger.Boarded?.Time ?? itinerary.Eta(itinerary.PickupPoint[index]),
                DropoffAt = itinerary.Eta(itinerary.DropoffPoint[index]),
                Stages = [.. passenger.Stages, .. plannedStages[index]],
            };
    }
}
