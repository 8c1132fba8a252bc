using RideGrains.Grains.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredCab(
    StoredPlan Plan,
    StoredUpdate[]? FinalUpdates,
    StoredPastRide[]? PastRides,
    DateTimeOffset? JournalledAt,
    StoredLegTimer? LegTimer
)
{
    public static StoredCab Of(CabRecord cab) =>
        new(
            StoredPlan.Of(cab.Plan),
            cab.FinalUpdates.ToStored(StoredUpdate.Of),
            cab.PastRides.ToStored(StoredPastRide.Of),
            cab.JournalledAt,
            StoredLegTimer.Of(cab.LegTimer)
        );

    public CabRecord ToModel() =>
        new(Plan.ToModel())
        {
            FinalUpdates = FinalUpdates.ToModels(update => update.ToModel()),
            PastRides = PastRides.ToModels(past => past.ToModel()),
            JournalledAt = JournalledAt,
            LegTimer = LegTimer?.ToModel(),
        };
}

internal sealed record StoredPastRide(string Ride, string Ending, int ClaimNumber, DateTimeOffset AssignedAt)
{
    private static readonly StoredWords<RideEnding> Endings = new(
        (RideEnding.Carried, "carried"),
        (RideEnding.NoShow, "no_show"),
        (RideEnding.Released, "released")
    );

    public static StoredPastRide Of(PastRide past) =>
        new(past.Ride, Endings.WordOf(past.Ending), past.ClaimNumber, past.AssignedAt);

    public PastRide ToModel() => new(Ride, Endings.ValueOf(Ending), ClaimNumber, AssignedAt);
}
