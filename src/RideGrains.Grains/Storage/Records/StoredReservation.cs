using RideGrains.Dispatch.Reservations;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredReservation(
    DateTimeOffset OpensAt,
    DateTimeOffset ClosesAt,
    DateTimeOffset? ArriveBy,
    bool FromEarlierDay,
    bool InRush,
    bool LacksCab
)
{
    public static StoredReservation Of(Reservation reservation) =>
        new(
            reservation.OpensAt,
            reservation.ClosesAt,
            reservation.ArriveBy,
            reservation.IsFromEarlierDay,
            reservation.IsInRush,
            reservation.LacksCab
        );

    public Reservation ToModel() =>
        new(OpensAt, ClosesAt)
        {
            ArriveBy = ArriveBy,
            IsFromEarlierDay = FromEarlierDay,
            IsInRush = InRush,
            LacksCab = LacksCab,
        };
}
