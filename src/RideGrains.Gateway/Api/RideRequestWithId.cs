using RideGrains.Contracts;

namespace RideGrains.Gateway.Api;

/// <summary>The body of a booking: what a rider asks for, with the id that makes it safe to retry.</summary>
/// <param name="Id">Of your choice, and unique among all callers: 1 to 128 printable characters.</param>
/// <param name="Pickup">Where the rider wants to get in.</param>
/// <param name="Dropoff">Where the rider wants to get out.</param>
/// <param name="Seats">The size of the party; 1 if left out.</param>
/// <param name="Pool">False for a private ride at the solo fare; true if left out.</param>
/// <param name="DetourSensitivity">What an extra mile costs this rider; null for the city's default.</param>
/// <param name="Reference">The caller's own text to find the ride by, such as a phone number: up to 128 characters.</param>
/// <param name="Note">For the driver: up to 500 characters.</param>
/// <param name="Wheelchairs">How many of the party travel in a wheelchair; 0 if left out.</param>
/// <param name="PickupAt">To book ahead: the earliest pickup, with its offset. Null for now.</param>
/// <param name="ArriveBy">To book ahead: the latest drop-off, in place of <c>pickupAt</c>.</param>
public sealed record RideRequestWithId(
    string Id,
    Position Pickup,
    Position Dropoff,
    int Seats = 1,
    bool Pool = true,
    double? DetourSensitivity = null,
    string? Reference = null,
    string? Note = null,
    int Wheelchairs = 0,
    DateTimeOffset? PickupAt = null,
    DateTimeOffset? ArriveBy = null
)
{
    public RideRequest ToRequest() =>
        new()
        {
            Pickup = Pickup,
            Dropoff = Dropoff,
            Seats = Seats,
            Wheelchairs = Wheelchairs,
            Pool = Pool,
            DetourSensitivity = DetourSensitivity,
            Reference = Reference,
            Note = Note,
            PickupAt = PickupAt,
            ArriveBy = ArriveBy,
        };
}
