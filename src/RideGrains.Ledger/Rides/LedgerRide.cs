using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Ledger;

namespace RideGrains.Ledger.Rides;

/// <summary>A ride in the ledger, as lists and webhooks show it.</summary>
/// <param name="Id">The id that the caller chose.</param>
/// <param name="Revision">Rises as the ride changes: of two copies, the higher is the later.</param>
/// <param name="Date">The day of travel in the city's time zone, whose report counts the ride.</param>
/// <param name="Status">Where the ride stands.</param>
/// <param name="Reason">Why it was rejected or cancelled, in snake case.</param>
/// <param name="Cab">The cab that holds the ride, or held it at the end.</param>
/// <param name="Zone">The zone whose report counts the ride.</param>
/// <param name="Reference">The caller's own text.</param>
/// <param name="Note">The note for the driver.</param>
/// <param name="Pickup">Where the ride starts; null once erased.</param>
/// <param name="Dropoff">Where it was booked to end; null once erased.</param>
/// <param name="Seats">The size of the party.</param>
/// <param name="Wheelchairs">How many of the party travel in a wheelchair.</param>
/// <param name="Pool">False for a private ride.</param>
/// <param name="BookedAt">When it was booked.</param>
/// <param name="PickupWindow">When the rider was promised to be picked up; null for a ride that was asked for now.</param>
/// <param name="PickedUpAt">When the rider first got into a cab.</param>
/// <param name="DroppedOffAt">When the ride was completed.</param>
/// <param name="SoloFare">The fare without pooling.</param>
/// <param name="Fare">The promise while a cab is assigned, the bill at the end.</param>
/// <param name="DriverPay">The pay of all its drivers together, once it has ended.</param>
/// <param name="Flags">Stable words for what a person should look at.</param>
/// <param name="Erased">True once the places, reference and note have been erased.</param>
/// <param name="Currency">The ISO 4217 code of the amounts' currency.</param>
public sealed record LedgerRide(
    string Id,
    long Revision,
    DateOnly Date,
    RideStatus Status,
    string? Reason,
    string? Cab,
    string Zone,
    string? Reference,
    string? Note,
    Position? Pickup,
    Position? Dropoff,
    int Seats,
    int Wheelchairs,
    bool Pool,
    DateTimeOffset BookedAt,
    PickupWindow? PickupWindow,
    DateTimeOffset? PickedUpAt,
    DateTimeOffset? DroppedOffAt,
    decimal SoloFare,
    decimal? Fare,
    decimal? DriverPay,
    IReadOnlyList<string> Flags,
    bool Erased,
    string Currency
)
{
    public static LedgerRide Of(LedgerRow row) =>
        new(
            row.Id,
            row.Revision,
            row.Date,
            StatusWords.StatusOf(row),
            row.Reason,
            row.Cab,
            row.Zone,
            row.Reference,
            row.Note,
            ToPosition(row.Pickup),
            ToPosition(row.Dropoff),
            row.Seats,
            row.Wheelchairs,
            row.Pool,
            row.BookedAt.ToUniversalTime(),
            WindowOf(row),
            row.PickedUpAt,
            row.DroppedOffAt,
            row.Currency.FromCents(row.SoloFareCents),
            row.Currency.FromCents(row.FareCents),
            row.Currency.FromCents(row.DriverPayCents),
            row.Flags,
            row.IsErased,
            row.Currency.Code
        );

    private static PickupWindow? WindowOf(LedgerRow row) =>
        row is { WindowOpensAt: { } opensAt, WindowClosesAt: { } closesAt }
            ? new PickupWindow { From = opensAt.ToUniversalTime(), To = closesAt }
            : null;

    private static Position? ToPosition(GeoPoint? point) => point is { } known ? new Position(known.Lat, known.Lon) : null;
}
