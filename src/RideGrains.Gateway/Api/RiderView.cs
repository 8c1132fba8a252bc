using RideGrains.Contracts;

namespace RideGrains.Gateway.Api;

/// <summary>What a rider's link shows: one ride, with no other rider's places and without the driver's pay.</summary>
/// <param name="Id">The ride's id.</param>
/// <param name="Status">Where the ride stands.</param>
/// <param name="Reason">Why it was rejected or cancelled.</param>
/// <param name="Pickup">Where the cab stops for the rider.</param>
/// <param name="Dropoff">Where the rider gets out.</param>
/// <param name="Seats">The size of the party.</param>
/// <param name="Wheelchairs">How many of the party travel in a wheelchair.</param>
/// <param name="BookedAt">When it was booked.</param>
/// <param name="PickupWindow">When the rider is promised to be picked up; null for a ride that was asked for now.</param>
/// <param name="PickupEta">When the cab is expected, while it comes.</param>
/// <param name="DropoffEta">When the rider is expected to arrive, while there is a cab.</param>
/// <param name="PickedUpAt">When the rider got in.</param>
/// <param name="DroppedOffAt">When the rider got out.</param>
/// <param name="Cab">The id of the ride's cab.</param>
/// <param name="CabPosition">Where that cab is; null unless the status is <c>assigned</c>.</param>
/// <param name="Fare">The promise while there is a cab, the bill once completed.</param>
/// <param name="FareCeiling">The most that the rider pays.</param>
/// <param name="Receipt">The fare, line by line. Null for a ride that ended unbilled.</param>
/// <param name="ExpiresAt">When the link stops working.</param>
/// <param name="Currency">The ISO 4217 code of the amounts' currency.</param>
/// <param name="PickupStop">The stop to walk to; null in a service from door to door.</param>
/// <param name="DropoffStop">The stop to walk from; null in a service from door to door.</param>
internal sealed record RiderView(
    string Id,
    RideStatus Status,
    string? Reason,
    Position Pickup,
    Position Dropoff,
    int Seats,
    int Wheelchairs,
    DateTimeOffset BookedAt,
    PickupWindow? PickupWindow,
    DateTimeOffset? PickupEta,
    DateTimeOffset? DropoffEta,
    DateTimeOffset? PickedUpAt,
    DateTimeOffset? DroppedOffAt,
    string? Cab,
    Position? CabPosition,
    decimal? Fare,
    decimal FareCeiling,
    Receipt? Receipt,
    DateTimeOffset ExpiresAt,
    string Currency,
    StopWalk? PickupStop,
    StopWalk? DropoffStop
)
{
    public static RiderView Of(RideView ride, Position? cabPosition, DateTimeOffset expiresAt) =>
        new(
            ride.Id,
            ride.Status,
            ride.Reason,
            ride.Pickup,
            ride.Dropoff,
            ride.Seats,
            ride.Wheelchairs,
            ride.BookedAt,
            ride.PickupWindow,
            ride.PickupEta,
            ride.DropoffEta,
            ride.PickedUpAt,
            ride.DroppedOffAt,
            ride.Cab,
            cabPosition,
            ride.Fare,
            ride.FareCeiling,
            ride.Receipt,
            expiresAt,
            ride.Currency,
            ride.PickupStop,
            ride.DropoffStop
        );
}
