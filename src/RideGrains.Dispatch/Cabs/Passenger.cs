using System.Text.Json.Serialization;
using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Cabs;

/// <summary>A ride that a cab has taken on, aboard or not.</summary>
public sealed record Passenger(Booking Booking)
{
    /// <summary>How late the pickup of a rider with no wait limit may be before the promise counts as at risk.</summary>
    private const double UnlimitedWaitGraceSeconds = 120;

    public int ClaimNumber { get; init; }

    /// <summary>When the cab took the ride on. No stop of the ride can be earlier.</summary>
    public DateTimeOffset AssignedAt { get; init; }

    /// <summary>For a rider with no wait limit: the pickup time of the last offer that the cab accepted.</summary>
    public DateTimeOffset? PlannedPickupAt { get; init; }

    /// <summary>Null until the pickup.</summary>
    public Waypoint? Boarded { get; init; }

    /// <summary>The SIR stages that have happened, from the rider's own pickup on.</summary>
    public Stage[] Stages { get; init; } = [];

    /// <summary>
    /// Set when the cab has left its plan since the last stage, so that the next pickup is not blamed for that.
    /// </summary>
    public Standing? StandingOffPlan { get; init; }

    /// <summary>The rider's part so far of the driver's pay: each leg is split evenly among those aboard.</summary>
    public double PayShare { get; init; }

    public bool Shared { get; init; }

    /// <summary>Words of <see cref="RideFlags"/>.</summary>
    public string[] Flags { get; init; } = [];

    [JsonIgnore]
    public Rider Rider => Booking.Rider;

    [JsonIgnore]
    public bool IsAboard => Boarded is not null;

    /// <summary>Where the rider stands before the next pickup; before their own, at the direct trip.</summary>
    public Standing Standing() => StandingOffPlan ?? (Stages is [.., var last] ? last.After : Rider.StandingAfter(Rider.Direct));

    /// <summary>The latest pickup that keeps the promise.</summary>
    public DateTimeOffset PickupDeadline()
    {
        if (Rider.MaxWaitSeconds is { } limit)
        {
            return Booking.WaitingSince.AddSeconds(limit);
        }

        return PlannedPickupAt?.AddSeconds(UnlimitedWaitGraceSeconds) ?? AssignedAt.AddSeconds(RoundRules.GiveUpSeconds);
    }

    public Passenger Flagged(string flag) => this with { Flags = Flags.With(flag) };
}
