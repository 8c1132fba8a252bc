using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredPassenger(
    StoredBooking Booking,
    int ClaimNumber,
    DateTimeOffset AssignedAt,
    DateTimeOffset? PlannedPickupAt,
    StoredWaypoint? Boarded,
    StoredStage[]? Stages,
    StoredStanding? StandingOffPlan,
    double PayShare,
    bool Shared,
    string[]? Flags
)
{
    public static StoredPassenger Of(Passenger passenger) =>
        new(
            StoredBooking.Of(passenger.Booking),
            passenger.ClaimNumber,
            passenger.AssignedAt,
            passenger.PlannedPickupAt,
            passenger.Boarded is { } boarded ? StoredWaypoint.Of(boarded) : null,
            passenger.Stages.ToStored(StoredStage.Of),
            passenger.StandingOffPlan is { } standing ? StoredStanding.Of(standing) : null,
            passenger.PayShare,
            passenger.Shared,
            passenger.Flags.ToStored()
        );

    public Passenger ToModel() =>
        new(Booking.ToModel())
        {
            ClaimNumber = ClaimNumber,
            AssignedAt = AssignedAt,
            PlannedPickupAt = PlannedPickupAt,
            Boarded = Boarded?.ToModel(),
            Stages = Stages.ToModels(stage => stage.ToModel()),
            StandingOffPlan = StandingOffPlan?.ToModel(),
            PayShare = PayShare,
            Shared = Shared,
            Flags = Flags ?? [],
        };
}
