using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredLegTimer(
    StoredPlace Destination,
    double? BoardingSeconds,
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

    /// <summary>Null for a record from before the boarding time was stored: that one leg goes untimed.</summary>
    public LegTimer? ToModel() =>
        BoardingSeconds is { } seconds ? new(Destination.ToModel(), seconds, Start.ToModel(), LastReported.ToModel()) : null;
}

internal sealed record StoredKnownPlace(StoredPlace Place, DateTimeOffset Time)
{
    public static StoredKnownPlace Of(KnownPlace known) => new(StoredPlace.Of(known.Place), known.Time);

    public KnownPlace ToModel() => new(Place.ToModel(), Time);
}
