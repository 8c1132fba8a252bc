using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredClaim(string Cab, int Number)
{
    public static StoredClaim Of(Claim claim) => new(claim.Cab, claim.Number);

    public Claim ToModel() => new(Cab, Number);
}

internal sealed record StoredUpdate(
    string Ride,
    StoredClaim Claim,
    long Revision,
    string State,
    double? Fare,
    DateTimeOffset? PickupAt,
    DateTimeOffset? DropoffAt,
    StoredStage[]? Stages,
    double RiddenMetres,
    double Detour,
    bool Shared,
    long DriverPayCents,
    StoredPlace? LeftAt,
    string? Cause,
    string[]? Flags
)
{
    private static readonly StoredWords<PassengerState> States = new(
        (PassengerState.Assigned, "assigned"),
        (PassengerState.Aboard, "aboard"),
        (PassengerState.DroppedOff, "dropped_off"),
        (PassengerState.NoShow, "no_show"),
        (PassengerState.GivenBack, "given_back"),
        (PassengerState.Stranded, "stranded")
    );

    public static StoredUpdate Of(PassengerUpdate update) =>
        new(
            update.Ride,
            StoredClaim.Of(update.Claim),
            update.Revision,
            States.WordOf(update.State),
            update.Fare,
            update.PickupAt,
            update.DropoffAt,
            update.Stages.ToStored(StoredStage.Of),
            update.RiddenMetres,
            update.Detour,
            update.Shared,
            update.DriverPayCents,
            StoredPlace.Of(update.LeftAt),
            update.Cause,
            update.Flags.ToStored()
        );

    public PassengerUpdate ToModel() =>
        new(Ride, Claim.ToModel(), Revision, States.ValueOf(State))
        {
            Fare = Fare,
            PickupAt = PickupAt,
            DropoffAt = DropoffAt,
            Stages = Stages.ToModels(stage => stage.ToModel()),
            RiddenMetres = RiddenMetres,
            Detour = Detour,
            Shared = Shared,
            DriverPayCents = DriverPayCents,
            LeftAt = LeftAt?.ToModel(),
            Cause = Cause,
            Flags = Flags ?? [],
        };
}
