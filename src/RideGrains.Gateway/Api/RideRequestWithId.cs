using RideGrains.Contracts;

namespace RideGrains.Gateway.Api;

/// <summary>The body of a booking: a <see cref="RideRequest"/> with the id that makes it safe to retry.</summary>
/// <param name="Reference">The caller's own text to find the ride by, such as a phone number: up to 128 characters.</param>
/// <param name="Note">For the driver: up to 500 characters.</param>
public sealed record RideRequestWithId(
    string Id,
    Position Pickup,
    Position Dropoff,
    int Seats = 1,
    bool Pool = true,
    double? DetourSensitivity = null,
    string? Reference = null,
    string? Note = null
)
{
    public RideRequest ToRequest() =>
        new()
        {
            Pickup = Pickup,
            Dropoff = Dropoff,
            Seats = Seats,
            Pool = Pool,
            DetourSensitivity = DetourSensitivity,
            Reference = Reference,
            Note = Note,
        };
}
