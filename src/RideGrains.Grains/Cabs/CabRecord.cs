using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>How a ride left a cab's plan.</summary>
internal enum RideEnding
{
    /// <summary>The rider was aboard: dropped off, stranded or aborted.</summary>
    Carried,

    NoShow,

    /// <summary>Before the pickup, as far as the cab knew.</summary>
    Released,
}

/// <summary>A ride that has left the plan. By it a repeated or late message from the driver is recognised.</summary>
internal sealed record PastRide(string Ride, RideEnding Ending, int ClaimNumber, DateTimeOffset AssignedAt);

/// <summary>All that a cab stores.</summary>
internal sealed record CabRecord(CabPlan Plan)
{
    /// <summary>For rides that have left the plan, kept until they are delivered.</summary>
    public PassengerUpdate[] FinalUpdates { get; init; } = [];

    /// <summary>The latest, oldest first: twice as many as a stop list holds.</summary>
    public PastRide[] PastRides { get; init; } = [];

    /// <summary>When the cab last put itself into a zone's journal, to be deleted in time; null when it has yet to.</summary>
    public DateTimeOffset? JournalledAt { get; init; }

    /// <summary>Null when the cab is not being timed.</summary>
    public LegTimer? LegTimer { get; init; }

    public PastRide? FindPast(string ride) => Array.FindLast(PastRides, past => past.Ride == ride);

    /// <summary>When the cab first had a passenger, who may since have been given back and assigned to it again.</summary>
    public DateTimeOffset FirstAssignedAt(Passenger passenger)
    {
        var releases = PastRides.Where(past => past.Ride == passenger.Rider.Id && past.Ending == RideEnding.Released);
        var ofThisBooking = releases.Where(past => past.AssignedAt >= passenger.Booking.BookedAt);
        return ofThisBooking.Select(past => past.AssignedAt).Append(passenger.AssignedAt).Min();
    }

    /// <param name="undelivered">Those of <see cref="FinalUpdates"/> that are still owed.</param>
    public CabRecord After(PlanChange change, IEnumerable<PassengerUpdate> undelivered)
    {
        var plan = change.Plan;
        var leavers = Array.FindAll(Plan.Passengers, passenger => plan.Find(passenger.Rider.Id) is null);
        var past = leavers.Length == 0 ? PastRides : [.. PastRides, .. leavers.Select(leaver => ToPastRide(leaver, change))];

        // A ride that is back in the plan under the same claim must not be told that it has left.
        var owed = undelivered.Where(update => plan.Find(update.Ride)?.ClaimNumber != update.Claim.Number);
        return new CabRecord(plan with { Revision = Plan.Revision + 1 })
        {
            FinalUpdates = [.. owed, .. change.FinalUpdates],
            PastRides = past.Length <= plan.MaxStops() ? past : past[^plan.MaxStops()..],
            JournalledAt = Plan.OnDuty && !plan.OnDuty ? null : JournalledAt,
        };
    }

    private static PastRide ToPastRide(Passenger passenger, PlanChange change)
    {
        var ride = passenger.Rider.Id;
        var wasNoShow = change.FinalUpdates.Any(update => update.Ride == ride && update.State == PassengerState.NoShow);
        var unboardedEnding = wasNoShow ? RideEnding.NoShow : RideEnding.Released;
        var ending = passenger.IsAboard ? RideEnding.Carried : unboardedEnding;
        return new PastRide(ride, ending, passenger.ClaimNumber, passenger.AssignedAt);
    }
}
