using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredLegTimer(
    StoredPlace Destination,
    double BoardingSeconds,
    StoredKnownPlace Start,
    StoredKnownPlace LastReported
)
{
    public static StoredLegTimer? Of(LegTimer? timer) =>
        timer is null
            ? null
            : new(
                StoredPlace.Of(timer.Destination),
                timer.BoardingSeconds,
                StoredKnownPlace.Of(timer.Start),
                StoredKnownPlace.Of(timer.LastReported)
            );

    public LegTimer ToModel() => new(Destination.ToModel(), BoardingSeconds, Start.ToModel(), LastReported.ToModel());
}

internal sealed record StoredKnownPlace(StoredPlace Place, DateTimeOffset Time)
{
    public static StoredKnownPlace Of(KnownPlace known) => new(StoredPlace.Of(known.Place), known.Time);

    public KnownPlace ToModel() => new(Place.ToModel(), Time);
}
