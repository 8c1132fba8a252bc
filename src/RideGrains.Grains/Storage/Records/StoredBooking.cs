using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredDiscount(double ThetaDegrees, double Minimum, double TimeSlope);

internal sealed record StoredTariff(double BaseFare, double PerMile, double PerMinute, double Commission)
{
    public static StoredTariff Of(Tariff tariff) => new(tariff.BaseFare, tariff.PerMile, tariff.PerMinute, tariff.Commission);

    public Tariff ToModel() => new(BaseFare, PerMile, PerMinute, Commission);
}

internal sealed record StoredRider(
    string Id,
    StoredPlace Pickup,
    StoredPlace Dropoff,
    StoredLeg Direct,
    double SoloFare,
    StoredDiscount Discount,
    int Seats,
    int? Wheelchairs,
    bool Pool,
    double DetourSensitivity,
    double? MaxWaitSeconds
)
{
    public static StoredRider Of(Rider rider) =>
        new(
            rider.Id,
            StoredPlace.Of(rider.Pickup),
            StoredPlace.Of(rider.Dropoff),
            StoredLeg.Of(rider.Direct),
            rider.SoloFare,
            new StoredDiscount(rider.Discount.ThetaDegrees, rider.Discount.Minimum, rider.Discount.TimeSlope),
            rider.Seats,
            rider.Wheelchairs == 0 ? null : rider.Wheelchairs,
            rider.Pool,
            rider.DetourSensitivity,
            rider.MaxWaitSeconds
        );

    public Rider ToModel()
    {
        var discount = new DiscountPolicy(Discount.ThetaDegrees, Discount.Minimum, Discount.TimeSlope);
        return new Rider(Id, Pickup.ToModel(), Dropoff.ToModel(), Direct.ToModel(), SoloFare, discount)
        {
            Seats = Seats,
            Wheelchairs = Wheelchairs ?? 0,
            Pool = Pool,
            DetourSensitivity = DetourSensitivity,
            MaxWaitSeconds = MaxWaitSeconds,
        };
    }
}

internal sealed record StoredTicket(string Zone, long Page, int Slot)
{
    public static StoredTicket Of(Ticket ticket) => new(ticket.Zone, ticket.Page, ticket.Slot);

    public Ticket ToModel() => new(Zone, Page, Slot);
}

/// <param name="WaitingSince">Null while it is the time of the booking.</param>
/// <param name="Currency">Null for dollars.</param>
internal sealed record StoredBooking(
    StoredRider Rider,
    DateTimeOffset BookedAt,
    StoredTicket Ticket,
    double PromisedFare,
    DateTimeOffset? WaitingSince,
    StoredTariff? Tariff,
    int CabsLost,
    string[]? ExcludedCabs,
    string? Note,
    string? Currency,
    StoredReservation? Reservation,
    StoredWalks? Walks
)
{
    public static StoredBooking Of(Booking booking) =>
        new(
            StoredRider.Of(booking.Rider),
            booking.BookedAt,
            StoredTicket.Of(booking.Ticket),
            booking.PromisedFare,
            booking.WaitingSince == booking.BookedAt ? null : booking.WaitingSince,
            booking.Tariff is { } tariff ? StoredTariff.Of(tariff) : null,
            booking.CabsLost,
            booking.ExcludedCabs.ToStored(),
            booking.Note,
            booking.Currency == Dispatch.Currency.Dollar ? null : booking.Currency.Code,
            booking.Reservation is { } reservation ? StoredReservation.Of(reservation) : null,
            booking.Walks is { } walks ? StoredWalks.Of(walks) : null
        );

    public Booking ToModel() =>
        new(Rider.ToModel(), BookedAt, Ticket.ToModel())
        {
            PromisedFare = PromisedFare,
            WaitingSince = WaitingSince ?? BookedAt,
            Tariff = Tariff?.ToModel(),
            CabsLost = CabsLost,
            ExcludedCabs = ExcludedCabs ?? [],
            Note = Note,
            Currency = Currencies.OfStored(Currency),
            Reservation = Reservation?.ToModel(),
            Walks = Walks?.ToModel(),
        };
}
