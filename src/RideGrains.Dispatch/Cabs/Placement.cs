using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Cabs;

/// <summary>One way to fit one more passenger into a plan.</summary>
/// <param name="Itinerary">The plan with the passenger, who is its last.</param>
internal readonly record struct Placement(Itinerary Itinerary)
{
    public DateTimeOffset PickupAt => Itinerary.Eta(Itinerary.PickupPoint[^1]);

    /// <summary>The times to all stops, summed: the less, the sooner everybody is served.</summary>
    public double TotalSeconds => Itinerary.Driven.Sum(leg => leg.Seconds);

    /// <summary>
    /// Every placement that keeps the guarantees, however long the new passenger waits. Unlike <see cref="InsertionSearch"/> it
    /// does not ask what pays, and is too slow for every rider of a round.
    /// </summary>
    public static IEnumerable<Placement> All(City city, CabPlan plan, Passenger passenger)
    {
        var present = new Itinerary(city, plan);
        var patientRider = passenger.Rider with { MaxWaitSeconds = null };
        var patient = passenger with { Booking = passenger.Booking with { Rider = patientRider } };
        for (var pickupAfter = plan.IsBoarding ? 1 : 0; pickupAfter <= plan.Stops.Length; pickupAfter++)
        {
            for (var dropoffAfter = pickupAfter; dropoffAfter <= plan.Stops.Length; dropoffAfter++)
            {
                var stops = plan.StopsWith(passenger.Rider.Id, pickupAfter, dropoffAfter);
                var trial = new Itinerary(city, plan with { Passengers = [.. plan.Passengers, patient], Stops = stops });
                if (Guarantee.FirstBreach(city, present, trial) == Breach.None)
                {
                    yield return new Placement(
                        new Itinerary(city, trial.Plan with { Passengers = [.. plan.Passengers, passenger] })
                    );
                }
            }
        }
    }
}
