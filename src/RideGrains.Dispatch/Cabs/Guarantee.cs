using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>
/// What a cab promises its passengers: seats, privacy, the limits on wait and detour, and SIR-γ. A limit that the street has
/// broken already does not bar a new rider, as long as that passenger gets no worse off.
/// </summary>
public static class Guarantee
{
    /// <summary>Fares that differ by less are the same fare.</summary>
    private const double SlackDollars = 1e-6;

    /// <summary>Judges an offer against a plan that is anchored at the present.</summary>
    public static Verdict Judge(City city, CabPlan plan, Offer offer)
    {
        var stops = StopsAhead(plan, offer);
        var breach = BreachOfTerms(plan, offer, stops);
        if (breach != Breach.None)
        {
            return new Verdict(breach, plan);
        }

        var proposed = new Itinerary(city, Merged(plan, offer, stops));
        breach = FirstBreach(city, new Itinerary(city, plan), proposed);
        return new Verdict(breach, breach == Breach.None ? WithPromises(proposed) : plan);
    }

    /// <summary>Whether <see cref="Judge"/> accepts an offer that was made for this very itinerary.</summary>
    internal static bool WouldAccept(City city, Itinerary present, Offer offer) =>
        BreachOfTerms(present.Plan, offer, offer.Stops) == Breach.None
        && FirstBreach(city, present, new Itinerary(city, Merged(present.Plan, offer, offer.Stops))) == Breach.None;

    /// <param name="proposed">The plan's passengers in the same order, and then the new ones.</param>
    internal static Breach FirstBreach(City city, Itinerary present, Itinerary proposed)
    {
        if (!proposed.FitsCab)
        {
            return Breach.Seats;
        }

        if (!city.AllowsDriving(present.Plan, proposed.Driven[^1].Seconds))
        {
            return Breach.Shift;
        }

        for (var index = 0; index < proposed.Plan.Passengers.Length; index++)
        {
            var breach = IsUntouched(present, proposed, index) ? Breach.None : BrokenLimit(city, present, proposed, index);
            if (breach != Breach.None)
            {
                return breach;
            }
        }

        return city.Rules.Sir is { } sir && !KeepsSir(sir, present, proposed) ? Breach.Sir : Breach.None;
    }

    /// <summary>Whether every stage ahead keeps SIR-γ, as those of a plan that has lost a passenger may not.</summary>
    internal static bool KeepsSir(City city, Itinerary itinerary)
    {
        if (city.Rules.Sir is not { } sir)
        {
            return true;
        }

        var stagesByPassenger = itinerary.Plan.Passengers.Zip(itinerary.PlannedStages());
        return stagesByPassenger.All(stages => AllowsStages(sir, stages.First, stages.Second));
    }

    /// <summary>The plan with each fare lowered to what this itinerary earns the passenger.</summary>
    internal static CabPlan WithPromises(Itinerary itinerary)
    {
        Passenger Promised(Passenger passenger, int index)
        {
            var hasNoDeadline = !passenger.IsAboard && passenger.Rider.MaxWaitSeconds is null;
            return passenger with
            {
                Booking = passenger.Booking.Promising(itinerary.FinalStanding(index).Fare),
                PlannedPickupAt = hasNoDeadline ? itinerary.Eta(itinerary.PickupPoint[index]) : null,
            };
        }

        return itinerary.Plan with
        {
            Passengers = [.. itinerary.Plan.Passengers.Select(Promised)],
        };
    }

    /// <summary>Stops that the cab has served since the offer was made drop out.</summary>
    private static Stop[] StopsAhead(CabPlan plan, Offer offer) =>
        Array.FindAll(offer.Stops, stop => IsNew(offer, stop) || plan.Stops.Contains(stop));

    private static Breach BreachOfTerms(CabPlan plan, Offer offer, Stop[] stops)
    {
        foreach (var booking in offer.Bookings)
        {
            if (booking.Excludes(plan.Id))
            {
                return Breach.Excluded;
            }
        }

        var isOutdated = offer.ForVersion is { } version && version != plan.Version;
        return !isOutdated && StillFits(plan, offer, stops) ? Breach.None : Breach.Stale;
    }

    private static CabPlan Merged(CabPlan plan, Offer offer, Stop[] stops) =>
        plan with
        {
            Passengers = [.. plan.Passengers, .. Array.ConvertAll(offer.Bookings, booking => new Passenger(booking))],
            Stops = stops,
            HeadTo = null,
            Version = plan.Version + 1,
        };

    private static bool IsNew(Offer offer, Stop stop)
    {
        foreach (var booking in offer.Bookings)
        {
            if (booking.Rider.Id == stop.Ride)
            {
                return true;
            }
        }

        return false;
    }

    private static bool StillFits(CabPlan plan, Offer offer, Stop[] stops)
    {
        var isOpenToOffers = plan.IsAvailable() || (offer.CreatesCab && plan.Version == 0);
        if (!isOpenToOffers || stops.Length > plan.MaxStops() || (plan.IsBoarding && stops[0] != plan.Stops[0]))
        {
            return false;
        }

        foreach (var booking in offer.Bookings)
        {
            if (!IsServedOnce(plan, stops, booking.Rider.Id))
            {
                return false;
            }
        }

        return KeepsPresentStops(plan, offer, stops);
    }

    private static bool KeepsPresentStops(CabPlan plan, Offer offer, Stop[] stops)
    {
        var kept = 0;
        foreach (var stop in stops)
        {
            if (kept < plan.Stops.Length && stop == plan.Stops[kept])
            {
                kept++;
            }
            else if (!IsNew(offer, stop))
            {
                return false;
            }
        }

        return kept == plan.Stops.Length;
    }

    private static bool IsServedOnce(CabPlan plan, Stop[] stops, string ride)
    {
        var pickup = new Stop(ride, StopKind.Pickup);
        var dropoff = new Stop(ride, StopKind.Dropoff);
        var isEachOnce = stops.AsSpan().Count(pickup) == 1 && stops.AsSpan().Count(dropoff) == 1;
        return isEachOnce && stops.IndexOf(pickup) < stops.IndexOf(dropoff) && plan.Find(ride) is null;
    }

    private static bool IsPresentPassenger(Itinerary present, int index) => index < present.Plan.Passengers.Length;

    /// <summary>Whether a passenger leaves the cab before any of the new stops.</summary>
    private static bool IsUntouched(Itinerary present, Itinerary proposed, int index) =>
        IsPresentPassenger(present, index) && present.DropoffPoint[index] == proposed.DropoffPoint[index];

    private static Breach BrokenLimit(City city, Itinerary present, Itinerary proposed, int index)
    {
        var passenger = proposed.Plan.Passengers[index];
        var rider = passenger.Rider;
        var loads = proposed.Load.AsSpan(proposed.PickupPoint[index]..proposed.DropoffPoint[index]);
        if (!rider.Pool && loads.ContainsAnyExcept(rider.Seats))
        {
            return Breach.Privacy;
        }

        if (!proposed.Driven[proposed.DropoffPoint[index]].IsReachable())
        {
            return Breach.Wait;
        }

        if (passenger.Booking.Reservation is not null && !KeepsArrival(present, proposed, index))
        {
            return Breach.Detour;
        }

        if (!IsPresentPassenger(present, index))
        {
            return BrokenLimitOfNewRider(city, proposed, index);
        }

        var pickupDelay = proposed.Driven[proposed.PickupPoint[index]] - present.Driven[present.PickupPoint[index]];
        if (!city.AllowsDelayedWait(present, index, pickupDelay.Seconds))
        {
            return Breach.Wait;
        }

        return city.AllowsChangedRide(present, index, proposed.Ridden(index)) ? Breach.None : Breach.Detour;
    }

    private static bool KeepsArrival(Itinerary present, Itinerary proposed, int index)
    {
        var dropoffAt = proposed.Eta(proposed.DropoffPoint[index]);
        var isNoLater = IsPresentPassenger(present, index) && dropoffAt <= present.Eta(present.DropoffPoint[index]);
        return isNoLater || proposed.Plan.Passengers[index].Booking.AllowsArrival(dropoffAt);
    }

    private static Breach BrokenLimitOfNewRider(City city, Itinerary proposed, int index)
    {
        var booking = proposed.Plan.Passengers[index].Booking;
        var rider = booking.Rider;
        var waited = booking.SecondsWaited(proposed.Plan.Anchor.Time);
        if (!city.AllowsWait(rider, waited, proposed.Driven[proposed.PickupPoint[index]].Seconds))
        {
            return Breach.Wait;
        }

        var direct = city.Travel.Between(rider.Pickup, rider.Dropoff);
        return city.AllowsNewRide(booking, proposed.Ridden(index), direct) ? Breach.None : Breach.Detour;
    }

    private static bool KeepsSir(SirRule sir, Itinerary present, Itinerary proposed)
    {
        var stages = proposed.PlannedStages();
        for (var index = 0; index < stages.Length; index++)
        {
            if (IsUntouched(present, proposed, index))
            {
                continue;
            }

            if (!AllowsStages(sir, proposed.Plan.Passengers[index], stages[index]))
            {
                return false;
            }

            if (IsPresentPassenger(present, index) && !KeepsWindfall(sir, present, proposed, index))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AllowsStages(SirRule sir, Passenger passenger, List<Stage> stages)
    {
        for (var number = 0; number < stages.Count; number++)
        {
            var isOwnPickup = number == 0 && !passenger.IsAboard;
            if (!sir.Allows(passenger.Rider, stages[number].Before, stages[number].After, isOwnPickup))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A rider whose co-rider cancelled keeps a fare below the rule's. A new detour then earns less discount than the stages
    /// suggest, so it is also judged by the fare that the rider would really pay.
    /// </summary>
    private static bool KeepsWindfall(SirRule sir, Itinerary present, Itinerary proposed, int index)
    {
        var booking = present.Plan.Passengers[index].Booking;
        var before = present.FinalStanding(index);
        var after = proposed.FinalStanding(index);
        var hasWindfall = booking.PromisedFare <= before.Fare - SlackDollars;
        if (!hasWindfall || after.Detour - before.Detour <= SirRule.NoticeableDetour)
        {
            return true;
        }

        var paidBefore = before with { Fare = booking.PromisedFare };
        var paidAfter = after with { Fare = Math.Min(booking.PromisedFare, after.Fare) };
        return sir.Allows(booking.Rider, paidBefore, paidAfter, boarding: false);
    }
}
