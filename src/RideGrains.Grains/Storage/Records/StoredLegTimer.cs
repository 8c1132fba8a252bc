using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredLegTimer(
    StoredPlace Destination,
    bool EndsWithBoarding,
    StoredCheckpoint Start,
    StoredCheckpoint LastReported
)
{
    public static StoredLegTimer? Of(LegTimer? timer) =>
        timer is null
            ? null
            : new(
                StoredPlace.Of(timer.Destination),
                timer.EndsWithBoarding,
                StoredCheckpoint.Of(timer.Start),
                StoredCheckpoint.Of(timer.LastReported)
            );

    public LegTimer ToModel() => new(Destination.ToModel(), EndsWithBoarding, Start.ToModel(), LastReported.ToModel());
}

internal sealed record StoredCheckpoint(StoredPlace Place, DateTimeOffset Time)
{
    public static StoredCheckpoint Of(Checkpoint checkpoint) => new(StoredPlace.Of(checkpoint.Place), checkpoint.Time);

    public Checkpoint ToModel() => new(Place.ToModel(), Time);
}
