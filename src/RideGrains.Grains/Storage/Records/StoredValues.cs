using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Storage.Records;

// The types of this folder are the stored format: the name of each property is its key in the JSON.

internal readonly record struct StoredPoint(double Lat, double Lon)
{
    public static StoredPoint Of(GeoPoint point) => new(point.Lat, point.Lon);

    public GeoPoint ToModel() => new(Lat, Lon);
}

internal sealed record StoredPlace(StoredPoint Point, int Node)
{
    public static StoredPlace Of(Place place) => new(StoredPoint.Of(place.Point), place.Node);

    public static StoredPlace? Of(Place? place) => place is { } known ? Of(known) : null;

    public Place ToModel() => new(Point.ToModel(), Node);
}

internal readonly record struct StoredLeg(double Metres, double Seconds)
{
    public static StoredLeg Of(Leg leg) => new(leg.Metres, leg.Seconds);

    public Leg ToModel() => new(Metres, Seconds);
}

internal sealed record StoredStanding(double Detour, double Fare)
{
    public static StoredStanding Of(Standing standing) => new(standing.Detour, standing.Fare);

    public Standing ToModel() => new(Detour, Fare);
}

internal sealed record StoredStage(DateTimeOffset Time, StoredStanding Before, StoredStanding After, bool Planned)
{
    public static StoredStage Of(Stage stage) =>
        new(stage.Time, StoredStanding.Of(stage.Before), StoredStanding.Of(stage.After), stage.Planned);

    public Stage ToModel() => new(Time, Before.ToModel(), After.ToModel(), Planned);
}

internal sealed record StoredTotals(
    long Entries,
    long Served,
    long Cancelled,
    long Rejected,
    long Shared,
    long FareCents,
    long DriverPayCents,
    long WaitMilliseconds,
    long DetourMillionths,
    StoredPunctualityTotals? Punctuality,
    long? BookedEarlier,
    long? BookedEarlierProfitCents
)
{
    public static StoredTotals Of(Totals totals) =>
        new(
            totals.Entries,
            totals.Served,
            totals.Cancelled,
            totals.Rejected,
            totals.Shared,
            totals.FareCents,
            totals.DriverPayCents,
            totals.WaitMilliseconds,
            totals.DetourMillionths,
            totals.Punctuality == default ? null : StoredPunctualityTotals.Of(totals.Punctuality),
            totals.BookedEarlier == 0 ? null : totals.BookedEarlier,
            totals.BookedEarlierProfitCents == 0 ? null : totals.BookedEarlierProfitCents
        );

    public Totals ToModel() =>
        new()
        {
            Entries = Entries,
            Served = Served,
            Cancelled = Cancelled,
            Rejected = Rejected,
            Shared = Shared,
            FareCents = FareCents,
            DriverPayCents = DriverPayCents,
            WaitMilliseconds = WaitMilliseconds,
            DetourMillionths = DetourMillionths,
            Punctuality = Punctuality?.ToModel() ?? default,
            BookedEarlier = BookedEarlier ?? 0,
            BookedEarlierProfitCents = BookedEarlierProfitCents ?? 0,
        };
}
