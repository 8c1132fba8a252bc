using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Dispatch.Cabs;

/// <summary>Whether a rider's wait and ride keep their limits, with the margin for the driving that is still ahead.</summary>
internal static class Limits
{
    /// <param name="waitedSeconds">Below 0 before a reservation's window.</param>
    public static bool AllowsWait(this City city, Rider rider, double waitedSeconds, double drivingSeconds)
    {
        // However long a cab stands at the kerb before a window, none of that time can go wrong.
        var isThereBeforeWindow = waitedSeconds < 0 && IsNoLonger(waitedSeconds + drivingSeconds, city.BoardingSeconds(rider));
        var padding = isThereBeforeWindow ? 0 : city.Margin.PaddingFor(drivingSeconds);
        return rider.CanWait(waitedSeconds + drivingSeconds + padding);
    }

    /// <summary>Whether a drop-off keeps a promised arrival. A rider who has lost a cab takes the best that is left.</summary>
    public static bool AllowsArrival(this Booking booking, DateTimeOffset dropoffAt) =>
        !(dropoffAt > booking.Reservation?.ArriveBy) || booking.GoesFirst();

    /// <param name="ridden">The whole ride.</param>
    /// <param name="secondsAhead">The part of it that has yet to be driven.</param>
    public static bool AllowsRide(this City city, Rider rider, Leg ridden, double secondsAhead)
    {
        var padded = ridden.Seconds + city.Margin.PaddingFor(secondsAhead);
        return padded <= city.Rules.MaxSecondsAboard(rider) && city.Rules.Allows(rider, ridden);
    }

    /// <summary>
    /// A rider who goes straight there needs no margin. One who has lost a cab may do so however much the roads have slowed.
    /// </summary>
    /// <param name="direct">The direct trip at the present speeds.</param>
    public static bool AllowsNewRide(this City city, Booking booking, Leg ridden, Leg direct)
    {
        if (city.AllowsRide(booking.Rider, ridden, ridden.Seconds))
        {
            return true;
        }

        var canBeKept = direct.Seconds <= city.Rules.MaxSecondsAboard(booking.Rider) + Margin.GraceSeconds;
        return IsNoLonger(ridden.Seconds, direct.Seconds) && (canBeKept || booking.GoesFirst());
    }

    /// <summary>Whether a delay leaves a passenger's wait within the limit, or is no delay at all.</summary>
    public static bool AllowsDelayedWait(this City city, Itinerary present, int passenger, double delaySeconds)
    {
        var booking = present.Plan.Passengers[passenger].Booking;
        var driving = present.Driven[present.PickupPoint[passenger]].Seconds + delaySeconds;
        return IsNoLonger(delaySeconds, 0)
            || city.AllowsWait(booking.Rider, booking.SecondsWaited(present.Plan.Anchor.Time), driving);
    }

    /// <summary>Whether a passenger's changed ride is within its limits, or at least no longer than it would be anyway.</summary>
    public static bool AllowsChangedRide(this City city, Itinerary present, int passenger, Leg ridden)
    {
        var plan = present.Plan;
        var rider = plan.Passengers[passenger].Rider;
        var secondsBehind = plan.Passengers[passenger].Boarded is { } boarded ? plan.Anchor.Since(boarded).Seconds : 0;
        return city.AllowsRide(rider, ridden, ridden.Seconds - secondsBehind)
            || IsNoLonger(ridden.Seconds, present.Ridden(passenger).Seconds);
    }

    /// <summary>Whether a cab that drives on from its anchor for this long is done by the end of its shift.</summary>
    public static bool AllowsDriving(this City city, CabPlan plan, double seconds) =>
        plan.ShiftEndsAt is not { } end
        || IsNoLonger(seconds + city.Margin.PaddingFor(seconds), (end - plan.Anchor.Time).TotalSeconds);

    /// <summary>A ceiling on the delay after a point that the passengers' limits allow. It leaves out the margin.</summary>
    public static double MostDelayAfter(this City city, Itinerary present, int point)
    {
        var most = double.PositiveInfinity;
        for (var index = 0; index < present.PickupPoint.Length; index++)
        {
            var booking = present.Plan.Passengers[index].Booking;
            var pickup = present.PickupPoint[index];
            if (pickup > point && booking.Reservation is not null)
            {
                // Time at the kerb before a window makes up for delays.
                return double.PositiveInfinity;
            }

            if (pickup > point)
            {
                most = Math.Min(most, booking.SecondsLeft(present.Plan.Anchor.Time) - present.Driven[pickup].Seconds);
            }
            else if (present.DropoffPoint[index] > point)
            {
                most = Math.Min(most, city.Rules.MaxSecondsAboard(booking.Rider) - present.Ridden(index).Seconds);
            }
        }

        return Math.Max(0, most);
    }

    /// <summary>
    /// The rules for a matcher, which knows of no margin and of one travel time for each rider. Its detour cap is what the limits
    /// leave to an average rider.
    /// </summary>
    /// <param name="atPresentSpeeds">The same riders, with their direct trips as they would take now.</param>
    public static RideRules RulesForMatching(this City city, IEnumerable<Rider> booked, Rider[] atPresentSpeeds)
    {
        if (atPresentSpeeds.Length == 0 || city.Rules.MaxDetour is not { } cap)
        {
            return city.Rules;
        }

        var bookedSeconds = booked.Average(rider => rider.Direct.Seconds);
        var presentSeconds = atPresentSpeeds.Average(rider => rider.Direct.Seconds);
        if (city.Margin == Margin.None && bookedSeconds == presentSeconds)
        {
            return city.Rules;
        }

        var usableSeconds = city.Margin.DrivingWithin((1 + cap) * bookedSeconds);
        return city.Rules with { MaxDetour = Math.Max(0, usableSeconds / presentSeconds - 1) };
    }

    private static bool IsNoLonger(double seconds, double thanSeconds) => seconds <= thanSeconds + RideRules.SlackSeconds;
}
