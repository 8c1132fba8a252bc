using System.Diagnostics.CodeAnalysis;
using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Rides;

/// <summary>Turns a request into a priced rider, or into a refusal that names the field.</summary>
internal static class Admission
{
    private const double MaxDetourSensitivity = 1000;

    public static Refusal? Check(RideRequest? request) =>
        request is null
            ? Refusals.Invalid("request", "is required")
            : Refusals.CheckPosition("pickup", request.Pickup)
                ?? Refusals.CheckPosition("dropoff", request.Dropoff)
                ?? request switch
                {
                    { Seats: < 1 } => Refusals.Invalid("seats", "must be at least 1"),
                    { DetourSensitivity: not (null or (>= 0 and <= MaxDetourSensitivity)) } => Refusals.Invalid(
                        "detourSensitivity",
                        $"must be from 0 to {MaxDetourSensitivity} dollars a mile"
                    ),
                    _ => null,
                };

    public static RideAsk ToAsk(this RideRequest request) =>
        new(request.Pickup.ToPoint(), request.Dropoff.ToPoint(), request.Seats, request.Pool, request.DetourSensitivity);

    /// <param name="request">One that has passed <see cref="Check"/>.</param>
    public static bool TryAdmit(
        City city,
        string id,
        RideRequest request,
        [NotNullWhen(true)] out Rider? rider,
        [NotNullWhen(false)] out Refusal? refusal
    )
    {
        var trip = new Trip(id, default, request.Pickup.ToPoint(), request.Dropoff.ToPoint())
        {
            Seats = request.Seats,
            Pool = request.Pool,
            DetourSensitivity = request.DetourSensitivity,
        };
        if (city.Rules.TryAdmit(trip, city.Travel, out rider, out var fault))
        {
            refusal = null;
            return true;
        }

        refusal = fault switch
        {
            TripFault.OffNetwork when city.Travel.Snap(trip.Pickup) is null => Refusals.OffNetwork(
                "pickup",
                request.Pickup,
                city.Travel
            ),
            TripFault.OffNetwork => Refusals.OffNetwork("dropoff", request.Dropoff, city.Travel),
            TripFault.Unreachable => Refusals.Unservable("unreachable", "dropoff", "No road leads from pickup to dropoff."),
            TripFault.ZeroLength => Refusals.Unservable("zero_length", "dropoff", "pickup and dropoff are the same place."),
            _ => Refusals.Unservable("too_many_seats", "seats", $"A cab takes a party of at most {city.Rules.Capacity}."),
        };
        return false;
    }
}
