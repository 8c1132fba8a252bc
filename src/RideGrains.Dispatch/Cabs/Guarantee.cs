using RideGrains.Core.Matching;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Why a cab refuses an offer.</summary>
public enum Breach
{
    None,

    /// <summary>The cab is off duty, or its stops are not those that the offer was made for.</summary>
    Stale,
    Seats,
    Privacy,
    Wait,

    /// <summary>A ride would pass the detour cap, or its discount 100%.</summary>
    Detour,
    Sir,
}

/// <summary>What a cab promises its passengers: seats, privacy, the limits on wait and detour, and SIR-γ.</summary>
public static class Guarantee
{
    /// <summary>Judges an offer against a plan that is anchored at the present.</summary>
    /// <param name="accepted">The plan with the offer taken, when nothing is breached.</param>
    public static Breach Consider(City city, CabPlan plan, Offer offer, out CabPlan accepted)
    {
        accepted = plan;
        if (Merge(plan, offer) is not { } merged)
        {
            return Breach.Stale;
        }

        var route = new Itinerary(city, merged);
        var breach = FirstBreach(city.Rules, route);
        if (breach == Breach.None && city.Rules.Sir is { } sir && !KeepsSir(sir, new Itinerary(city, plan), route))
        {
            breach = Breach.Sir;
        }

        if (breach == Breach.None)
        {
            accepted = merged with { Passengers = [.. merged.Passengers.Select((_, index) => Promised(route, index))] };
        }

        return breach;
    }

    /// <summary>Stops that the cab has served since the offer was made drop out; the rest must keep their order.</summary>
    private static CabPlan? Merge(CabPlan plan, Offer offer)
    {
        bool IsNew(Stop stop) => Array.Exists(offer.Bookings, booking => booking.Rider.Id == stop.Ride);
        Stop[] stops = [.. offer.Stops.Where(stop => IsNew(stop) || plan.Stops.Contains(stop))];
        var fits =
            (plan.IsAvailable() || (offer.Appears && plan.Version == 0))
            && stops.Length <= CabPlan.MaxStops
            && stops.Where(stop => !IsNew(stop)).SequenceEqual(plan.Stops)
            && offer.Bookings.All(booking =>
                plan.Find(booking.Rider.Id) is null
                && stops
                    .Where(stop => stop.Ride == booking.Rider.Id)
                    .Select(stop => stop.Kind)
                    .SequenceEqual([StopKind.Pickup, StopKind.Dropoff])
            );
        return !fits
            ? null
            : plan with
            {
                Passengers = [.. plan.Passengers, .. offer.Bookings.Select(booking => new Passenger(booking))],
                Stops = stops,
                HeadTo = null,
                Version = plan.Version + 1,
            };
    }

    private static Breach FirstBreach(RideRules rules, Itinerary route)
    {
        if (route.Load.Max() > route.Plan.Seats)
        {
            return Breach.Seats;
        }

        for (var index = 0; index < route.Plan.Passengers.Length; index++)
        {
            var rider = route.Plan.Passengers[index].Rider;
            var (pickup, dropoff) = (route.PickupPoint[index], route.DropoffPoint[index]);
            if (!rider.Pool && route.Load.AsSpan(pickup..dropoff).ContainsAnyExcept(rider.Seats))
            {
                return Breach.Privacy;
            }

            if (!route.Driven[dropoff].IsReachable() || (pickup > 0 && !rider.CanWait(route.SecondsWaited(index))))
            {
                return Breach.Wait;
            }

            if (!rules.Allows(rider, route.Ridden(index)))
            {
                return Breach.Detour;
            }
        }

        return Breach.None;
    }

    private static bool KeepsSir(SirRule sir, Itinerary present, Itinerary proposed)
    {
        var stages = proposed.PlannedStages();
        for (var index = 0; index < stages.Length; index++)
        {
            var passenger = proposed.Plan.Passengers[index];
            for (var stage = 0; stage < stages[index].Count; stage++)
            {
                var boarding = stage == 0 && passenger.Boarded is null;
                if (!sir.Allows(passenger.Rider, stages[index][stage].Before, stages[index][stage].After, boarding))
                {
                    return false;
                }
            }

            if (index < present.Plan.Passengers.Length && !KeepsWindfall(sir, present, proposed, index))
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
        var (rider, promised) = (present.Plan.Passengers[index].Rider, present.Plan.Passengers[index].Booking.PromisedFare);
        var (before, after) = (rider.StandingAfter(present.Ridden(index)), rider.StandingAfter(proposed.Ridden(index)));
        return promised > before.Fare - 1e-6
            || after.Detour - before.Detour <= SirRule.NoticeableDetour
            || sir.Allows(rider, before with { Fare = promised }, after with { Fare = Math.Min(promised, after.Fare) }, false);
    }

    private static Passenger Promised(Itinerary route, int index)
    {
        var passenger = route.Plan.Passengers[index];
        return passenger with { Booking = passenger.Booking.Promising(passenger.Rider.StandingAfter(route.Ridden(index)).Fare) };
    }
}
