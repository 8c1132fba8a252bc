using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Cabs;

/// <summary>What happens when a driver says nothing, or never makes a stop, so that no ride stays open for ever.</summary>
/// <param name="listeningSince">
/// Since when drivers have been able to reach the service. Our downtime is not their silence.
/// </param>
public readonly struct DriverDeadlines(City city, DateTimeOffset listeningSince)
{
    /// <summary>After this long with no word from a cab that is off duty, those aboard are taken to have arrived.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromHours(1);

    /// <summary>The same for a cab that keeps calling, counted from twice the ride's direct time.</summary>
    private static readonly TimeSpan LongestOverdueDropoff = TimeSpan.FromHours(3);

    /// <summary>This long after the pickup deadline, a cab loses the rider even when no other is in sight.</summary>
    private static readonly TimeSpan LongestOverduePickup = TimeSpan.FromMinutes(30);

    /// <summary>The first of the cab's deadlines; null when it has none.</summary>
    public DateTimeOffset? Next(CabPlan plan)
    {
        var first = SilentAt(plan);
        foreach (var passenger in plan.Passengers)
        {
            var due = passenger.IsAboard ? ArrivalAssumedAt(plan, passenger) : PickupLostAt(passenger);
            first = first < due ? first : due;
        }

        return first;
    }

    /// <summary>When the driver counts as silent; null when that cannot happen.</summary>
    public DateTimeOffset? SilentAt(CabPlan plan) =>
        plan.OnDuty && city.Dispatch.SilenceSeconds is { } seconds ? CountedFrom(plan.HeardAt).AddSeconds(seconds) : null;

    public Passenger[] OverduePickups(CabPlan plan, DateTimeOffset now)
    {
        var deadlines = this;
        return Array.FindAll(plan.Passengers, passenger => !passenger.IsAboard && deadlines.PickupLostAt(passenger) <= now);
    }

    /// <summary>The next drop-off that is taken to have happened as planned; null when none is due.</summary>
    public ServedStop? AssumedDropoff(CabPlan plan, DateTimeOffset now)
    {
        foreach (var stop in plan.Stops)
        {
            var passenger = plan.PassengerOf(stop);
            if (passenger.IsAboard && ArrivalAssumedAt(plan, passenger) <= now)
            {
                var eta = plan.DirectEta(city, stop);
                var flagged = plan.Flagging(stop.Ride, RideFlags.AssumedArrival);
                return ReportedStops.Serve(city, flagged, new StopReport(stop, eta < now ? eta : now), now);
            }
        }

        return null;
    }

    private DateTimeOffset PickupLostAt(Passenger passenger) => CountedFrom(passenger.PickupDeadline()) + LongestOverduePickup;

    private DateTimeOffset ArrivalAssumedAt(CabPlan plan, Passenger passenger)
    {
        var overdueSince = passenger.Boarded?.Time.AddSeconds(2 * passenger.Rider.Direct.Seconds);
        var whileCalling = CountedFrom(overdueSince) + LongestOverdueDropoff;
        var whileSilent = CountedFrom(plan.HeardAt) + LongestSilence;
        return plan.OnDuty || whileCalling < whileSilent ? whileCalling : whileSilent;
    }

    private DateTimeOffset CountedFrom(DateTimeOffset? time) => time > listeningSince ? time.Value : listeningSince;
}
