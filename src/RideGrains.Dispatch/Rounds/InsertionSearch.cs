using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// Finds every insertion of one rider into one itinerary in which the rider shares some of the way, and seats and limits hold.
/// This is a screen that needs no allocation; <see cref="Guarantee"/> judges the few that are chosen.
/// </summary>
/// <param name="direct">The rider's direct trip at the present speeds.</param>
internal readonly struct InsertionSearch(City city, Itinerary itinerary, Booking booking, Leg direct)
{
    private Rider Rider => booking.Rider;

    private int LastPoint => itinerary.Places.Length - 1;

    public void AddTo(List<Insertion> found)
    {
        var waited = booking.SecondsWaited(itinerary.Plan.Anchor.Time);
        var firstPoint = itinerary.Plan.IsBoarding ? 1 : 0;
        for (var point = firstPoint; point < LastPoint && Rider.CanWait(waited + itinerary.Driven[point].Seconds); point++)
        {
            // At a shared stop, riders leave before others board.
            if (!HasRoomAfter(point) || IsStop(point + 1, StopKind.Dropoff, Rider.Pickup))
            {
                continue;
            }

            var toPickup = itinerary.Driven[point] + city.LegTo(StopKind.Pickup, Rider, itinerary.Places[point]);
            toPickup = city.WaitingFor(booking, itinerary.Plan.Anchor.Time, toPickup);
            if (!city.AllowsWait(Rider, waited, toPickup.Seconds))
            {
                // By way of a further stop, the cab would hardly get there sooner.
                return;
            }

            AddDropoffs(point, toPickup, found);
        }
    }

    private void AddDropoffs(int pickupAfter, Leg toPickup, List<Insertion> found)
    {
        var pickupDelay = DelayAt(pickupAfter + 1, toPickup, Rider.Pickup);

        // In an empty cab, a drop-off straight after the pickup would share nothing.
        var firstPoint = itinerary.Load[pickupAfter] == 0 ? pickupAfter + 1 : pickupAfter;
        for (var point = firstPoint; point <= LastPoint && HasRoomAfter(point); point++)
        {
            var toDropoff =
                point == pickupAfter
                    ? toPickup + direct
                    : itinerary.Driven[point] + pickupDelay + city.Travel.Between(itinerary.Places[point], Rider.Dropoff);
            var leavesAfterBoarding = point > pickupAfter && IsStop(point, StopKind.Pickup, Rider.Dropoff);
            if (leavesAfterBoarding || !city.AllowsNewRide(booking, toDropoff - toPickup, direct))
            {
                continue;
            }

            var totalDelay =
                point == LastPoint ? toDropoff - itinerary.Driven[point] : DelayAt(point + 1, toDropoff, Rider.Dropoff);
            var candidate = new Candidate(pickupAfter, point, toPickup, toDropoff, pickupDelay, totalDelay);
            var endsWithinShift = city.AllowsDriving(itinerary.Plan, (itinerary.Driven[^1] + totalDelay).Seconds);
            if (endsWithinShift && KeepsOthersLimits(candidate, out var othersFareChange))
            {
                found.Add(Priced(candidate, othersFareChange));
            }
        }
    }

    private Insertion Priced(in Candidate candidate, double othersFareChange)
    {
        var ridden = candidate.ToDropoff - candidate.ToPickup;
        var fare = Math.Min(booking.PromisedFare, Rider.StandingAfter(ridden).Fare);
        var gain = fare + othersFareChange - PayChange(candidate);

        var waits = candidate.ToPickup.Seconds - Math.Max(0, booking.SecondsToWindow(itinerary.Plan.Anchor.Time));
        var rides = (ridden - Rider.Direct).Seconds;
        for (var index = 0; index < itinerary.PickupPoint.Length; index++)
        {
            var pickupDelay = candidate.DelayAt(itinerary.PickupPoint[index]).Seconds;
            waits += pickupDelay;
            rides += candidate.DelayAt(itinerary.DropoffPoint[index]).Seconds - pickupDelay;
        }

        var delays = new Delays(candidate.TotalDelay.Seconds, waits, rides);
        return new Insertion(itinerary, candidate.PickupAfter, candidate.DropoffAfter, gain, delays);
    }

    private bool KeepsOthersLimits(in Candidate candidate, out double fareChange)
    {
        fareChange = 0;
        for (var index = 0; index < itinerary.PickupPoint.Length; index++)
        {
            var pickup = itinerary.PickupPoint[index];
            var dropoff = itinerary.DropoffPoint[index];
            if (dropoff <= candidate.PickupAfter)
            {
                continue;
            }

            var other = itinerary.Plan.Passengers[index].Booking;
            var ridden = itinerary.Ridden(index) + candidate.DelayAt(dropoff) - candidate.DelayAt(pickup);
            var losesPrivacy = !other.Rider.Pool && pickup <= candidate.DropoffAfter;
            if (losesPrivacy || !city.AllowsChangedRide(itinerary, index, ridden))
            {
                return false;
            }

            if (pickup > candidate.PickupAfter && !city.AllowsDelayedWait(itinerary, index, candidate.DelayAt(pickup).Seconds))
            {
                return false;
            }

            fareChange += Math.Min(0, other.Rider.StandingAfter(ridden).Fare - other.PromisedFare);
        }

        return true;
    }

    /// <summary>The runs that the rider touches become one; empty legs outside it stay unpaid.</summary>
    private double PayChange(in Candidate candidate)
    {
        var tariff = city.Rules.Tariff;
        var first = candidate.PickupAfter;
        var last = candidate.DropoffAfter;
        var start = itinerary.Load[first] > 0 ? itinerary.Driven[first] : candidate.ToPickup;
        var end = itinerary.Load[last] > 0 ? itinerary.Driven[last + 1] + candidate.TotalDelay : candidate.ToDropoff;

        var change = tariff.DrivingPay(end - start);
        for (var point = first; point <= last; point++)
        {
            if (itinerary.Load[point] > 0)
            {
                change -= tariff.DrivingPay(itinerary.Driven[point + 1] - itinerary.Driven[point]);
            }
            else if (point > first && point < last)
            {
                // Two runs merge here, which saves the base pay of one.
                change -= tariff.DriverPay(default);
            }
        }

        return change;
    }

    private bool HasRoomAfter(int point) => itinerary.HasRoomAfter(point, Rider);

    private bool IsStop(int point, StopKind kind, Place place) =>
        itinerary.Plan.Stops[point - 1].Kind == kind && itinerary.Places[point] == place;

    /// <summary>How much farther and later a point is reached when the cab comes to it from another place.</summary>
    private Leg DelayAt(int point, Leg toOrigin, Place origin)
    {
        var plan = itinerary.Plan;
        var stop = plan.Stops[point - 1];
        var toPoint = toOrigin + itinerary.LegTo(point, origin);
        if (stop.Kind == StopKind.Pickup && toPoint.Seconds < itinerary.Driven[point].Seconds)
        {
            toPoint = city.WaitingFor(plan.PassengerOf(stop).Booking, plan.Anchor.Time, toPoint);
        }

        return toPoint - itinerary.Driven[point];
    }

    /// <param name="ToPickup">From the anchor, as is <paramref name="ToDropoff"/>.</param>
    /// <param name="PickupDelay">To the points between the two new stops.</param>
    /// <param name="TotalDelay">To the points after both.</param>
    private readonly record struct Candidate(
        int PickupAfter,
        int DropoffAfter,
        Leg ToPickup,
        Leg ToDropoff,
        Leg PickupDelay,
        Leg TotalDelay
    )
    {
        public Leg DelayAt(int point)
        {
            if (point <= PickupAfter)
            {
                return default;
            }

            return point <= DropoffAfter ? PickupDelay : TotalDelay;
        }
    }
}
