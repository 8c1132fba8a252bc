using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A passenger whose pickup is expected after its deadline.</summary>
public sealed record LatePickup(string Cab, Passenger Passenger, DateTimeOffset ExpectedAt);

/// <summary>Moves a rider who is not yet aboard straight to another cab.</summary>
public static class Handovers
{
    /// <summary>A cab that is held up for less may just be at a red light.</summary>
    private const double RedLightSeconds = 60;

    private const int CabsTriedPerRider = 8;

    /// <summary>How much of a fresh deadline is left after the planned pickup, when an operator names a distant cab.</summary>
    private const double SpareSeconds = 120;

    /// <summary>
    /// How long a cab has stood still or been overdue at its next stop. It is expected to lose as much again, so a short hold-up
    /// moves nobody and a long one moves everybody.
    /// </summary>
    /// <param name="plan">As the cab stored it, not anchored at the present.</param>
    public static double SecondsHeldUp(City city, CabPlan plan, DateTimeOffset now)
    {
        if (plan.NextStopAt(city) is not { } eta)
        {
            return 0;
        }

        var stalled = Positions.SecondsStalled(plan) - Math.Max(city.Dispatch.BoardingSeconds, plan.NextBoardingSeconds(city));
        var heldUp = Math.Max(stalled, (now - eta).TotalSeconds);
        return heldUp > RedLightSeconds ? heldUp : 0;
    }

    /// <summary>A cab's passengers whose promise is at risk.</summary>
    public static IEnumerable<LatePickup> LatePickups(City city, CabSnapshot cab)
    {
        var plan = cab.Plan;
        for (var index = 0; index < plan.Passengers.Length; index++)
        {
            var passenger = plan.Passengers[index];
            if (passenger.IsAboard || passenger.Booking.CabsLost >= RideStepsByCab.MaxCabsLost || IsAtKerb(plan, passenger))
            {
                continue;
            }

            var itinerary = cab.Itinerary(city);
            var expectedAt = itinerary.Eta(itinerary.PickupPoint[index]).AddSeconds(cab.SecondsHeldUp);
            if (expectedAt > passenger.PickupDeadline().AddSeconds(1))
            {
                yield return new LatePickup(plan.Id, passenger, expectedAt);
            }
        }
    }

    /// <summary>An offer for each late rider whom another cab reaches clearly sooner. No cab is in two.</summary>
    public static List<Offer> ForLatePickups(City city, IEnumerable<LatePickup> late, CabSnapshot[] cabs, DateTimeOffset now)
    {
        List<Offer> offers = [];
        var free = cabs.Where(cab => cab.SecondsHeldUp == 0).Select(cab => cab.Plan).DistinctBy(plan => plan.Id).ToList();
        foreach (var pickup in late.OrderBy(pickup => pickup.Passenger.PickupDeadline()))
        {
            if (SoonestOffer(city, pickup, free, now) is { } offer)
            {
                offers.Add(offer);
                free.RemoveAll(plan => plan.Id == offer.Cab);
            }
        }

        return offers;
    }

    /// <summary>The offer of a ride to the cab that an operator names, however far it is. Null when it has no room.</summary>
    /// <param name="plan">Anchored at the present.</param>
    public static Offer? ForOperator(City city, Ride ride, CabPlan plan, string by, DateTimeOffset now)
    {
        var placements = Placement.All(city, plan, new Passenger(ride.Booking)).ToList();
        if (placements.Count == 0)
        {
            return null;
        }

        var best = placements.MinBy(placement => placement.TotalSeconds);
        var overLimit = (best.PickupAt - now).TotalSeconds + SpareSeconds - ride.Booking.Rider.MaxWaitSeconds;
        var from = ride.Phase == RidePhase.Assigned ? ride.Claim : null;
        return OfferOf(best, ride.Booking, new Handover(from, now.AddSeconds(Math.Max(0, overLimit ?? 0)), by));
    }

    /// <summary>A driver who is at the pickup is waiting for the rider, and no other cab would do better.</summary>
    private static bool IsAtKerb(CabPlan plan, Passenger passenger) =>
        plan.Whereabouts.LastPosition?.Point.MetresTo(passenger.Rider.Pickup.Point) <= Positions.AtStopMetres;

    private static Offer? SoonestOffer(City city, LatePickup pickup, List<CabPlan> cabs, DateTimeOffset now)
    {
        var booking = pickup.Passenger.Booking;
        var clearlySooner = pickup.ExpectedAt.AddSeconds(-city.Dispatch.HandoverGainSeconds);
        var secondsLeft = Math.Min((clearlySooner - now).TotalSeconds, booking.AfterLosingCab(now).SecondsLeft(now));

        double SecondsAway(CabPlan plan) => city.Travel.Between(plan.Anchor.Place, booking.Rider.Pickup).Seconds;
        var others = cabs.Where(plan => plan.Id != pickup.Cab && !booking.Excludes(plan.Id) && plan.Size().Holds(booking.Rider));
        var nearest = others.Where(plan => SecondsAway(plan) <= secondsLeft).OrderBy(SecondsAway).Take(CabsTriedPerRider);
        var inTime = nearest
            .Where(plan => plan.Stops.Length == 0 || city.Dispatch.Joining)
            .SelectMany(plan => Placement.All(city, plan, new Passenger(booking)))
            .Where(placement => (placement.PickupAt - now).TotalSeconds <= secondsLeft)
            .ToList();
        if (inTime.Count == 0)
        {
            return null;
        }

        var soonest = inTime.MinBy(placement => (placement.PickupAt, placement.TotalSeconds));
        return OfferOf(soonest, booking, new Handover(new Claim(pickup.Cab, pickup.Passenger.ClaimNumber), now));
    }

    private static Offer OfferOf(Placement placement, Booking booking, Handover handover)
    {
        var plan = placement.Itinerary.Plan;
        return new Offer(plan.Id, [booking.HandedOver(handover, plan.Id)], plan.Stops) { Handover = handover };
    }
}
