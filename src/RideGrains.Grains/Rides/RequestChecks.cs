using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Rides;

/// <summary>Turns a request into a priced rider, or into a refusal that names the field.</summary>
internal static class RequestChecks
{
    private const int MaxDollarsPerMile = 1000;

    /// <summary>Null when every field is in range.</summary>
    public static Refusal? Check(RideRequest? request, Currency currency)
    {
        if (request is null)
        {
            return Refusals.Invalid("request", "is required");
        }

        var badPosition = Refusals.CheckPosition("pickup", request.Pickup) ?? Refusals.CheckPosition("dropoff", request.Dropoff);
        if (badPosition is not null)
        {
            return badPosition;
        }

        if (request.Seats < 1)
        {
            return Refusals.Invalid("seats", "must be at least 1");
        }

        if (request.Wheelchairs is < 0 or > CabSize.MaxSeats)
        {
            return Refusals.Invalid("wheelchairs", $"must be from 0 to {CabSize.MaxSeats}");
        }

        if (BookingText.ProblemWithReference(request.Reference) is { } badReference)
        {
            return Refusals.Invalid("reference", badReference);
        }

        if (BookingText.ProblemWithNote(request.Note) is { } badNote)
        {
            return Refusals.Invalid("note", badNote);
        }

        var most = currency.LimitLike(MaxDollarsPerMile);
        return request.DetourSensitivity is null || (request.DetourSensitivity >= 0 && request.DetourSensitivity <= most)
            ? null
            : Refusals.Invalid("detourSensitivity", $"must be from 0 to {most} {currency} a mile");
    }

    /// <summary>The trip has no time of its own: its booking gets that from the zone.</summary>
    /// <param name="request">One that has passed <see cref="Check"/>.</param>
    public static Trip ToTrip(this RideRequest request, string id) =>
        new(id, default, request.Pickup.ToPoint(), request.Dropoff.ToPoint())
        {
            Seats = Math.Max(request.Seats, request.Wheelchairs),
            Wheelchairs = request.Wheelchairs,
            Pool = request.Pool,
            DetourSensitivity = request.DetourSensitivity,
            PickupAt = request.PickupAt,
            ArriveBy = request.ArriveBy,
        };

    /// <summary>Whatever the size of the party, which is for <see cref="PartyChecks"/>.</summary>
    public static Result<Rider> Admit(City city, Trip trip)
    {
        var forAnyParty = city.Rules with { Capacity = int.MaxValue };
        if (forAnyParty.TryAdmit(trip, city.Travel, out var rider, out var fault))
        {
            return city.WithTimeToBoard(rider);
        }

        return fault switch
        {
            TripFault.OffNetwork => OffNetwork(city.Travel, trip),
            TripFault.Unreachable => Refusals.Unservable("unreachable", "dropoff", "No road leads from pickup to dropoff."),
            _ => Refusals.Unservable("zero_length", "dropoff", "pickup and dropoff are the same place."),
        };
    }

    private static Refusal OffNetwork(ITravelModel travel, Trip trip) =>
        travel.Snap(trip.Pickup) is null
            ? Refusals.OffNetwork("pickup", trip.Pickup.ToPosition(), travel)
            : Refusals.OffNetwork("dropoff", trip.Dropoff.ToPosition(), travel);
}
