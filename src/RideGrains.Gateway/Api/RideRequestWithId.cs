using RideGrains.Contracts;

namespace RideGrains.Gateway.Api;

/// <summary>The body of a booking: a <see cref="RideRequest"/> with the id that makes it safe to retry.</summary>
public sealed record RideRequestWithId(
    string Id,
    Position Pickup,
    Position Dropoff,
    int Seats = 1,
    bool Pool = true,
    double? DetourSensitivity = null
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
        };
}
