using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Service;
using RideGrains.Grains.Reservations;
using RideGrains.Grains.Service;

namespace RideGrains.Grains.Rides;

/// <summary>Takes a trip through every check that a quote and a booking share, and gives the terms of its ride.</summary>
internal static class Admission
{
    /// <summary>A booking that no zone has yet: its ticket is pending, and its θ is that of the settings.</summary>
    public static async Task<Result<Booking>> Admit(GrainServices services, Trip trip)
    {
        await services.Prices.EnsureRead();
        var now = services.Now;
        if ((WishRefusals.Check(services.City, trip, now) ?? ServiceChecks.CheckArea(services.City, trip)) is { } refused)
        {
            return refused;
        }

        var admitted = services.City.FixedStops is { } stops
            ? await AdmitBetweenStops(services, stops, trip, now)
            : await AdmitAsItIs(services, trip, now);
        return admitted.Value is { } booking && ServiceChecks.CheckHours(services.City, trip, booking.WantedAt()) is { } closed
            ? closed
            : admitted;
    }

    private static async Task<Result<Booking>> AdmitBetweenStops(
        GrainServices services,
        FixedStops stops,
        Trip trip,
        DateTimeOffset now
    )
    {
        var chosen = ServiceChecks.ChooseStops(stops, services.City, trip);
        if (chosen.Value is not { } walks)
        {
            return chosen.Refusal!;
        }

        var betweenStops = trip with { Pickup = walks.Pickup.Stop.Point, Dropoff = walks.Dropoff.Stop.Point };
        var admitted = await AdmitAsItIs(services, betweenStops, now);
        return admitted.Value is { } booking ? booking with { Walks = walks } : admitted;
    }

    private static async Task<Result<Booking>> AdmitAsItIs(GrainServices services, Trip trip, DateTimeOffset now)
    {
        var city = await CityOfTravel(services, trip);
        var admitted = RequestChecks.Admit(city, trip);
        if (admitted.Value is not { } rider)
        {
            return admitted.Refusal!;
        }

        if ((await PartyChecks.Check(services, rider) ?? WishRefusals.CheckArrival(city, trip, rider, now)) is { } unservable)
        {
            return unservable;
        }

        var booking = new Booking(rider, now, Ticket.Pending(city.Zones.ZoneOf(rider.Pickup.Point)))
        {
            Tariff = city.Rules.Tariff,
            Currency = city.Currency,
        };
        return Wishes.Reserve(city, trip, rider, now) is { } reservation ? booking.Reserved(reservation) : booking;
    }

    /// <summary>The city as it will be when the rider sets out.</summary>
    private static async ValueTask<City> CityOfTravel(GrainServices services, Trip trip)
    {
        if (trip.Wish() is not { } wish)
        {
            return services.City;
        }

        var atWish = await services.CityAt(wish);
        if (trip.ArriveBy is null || RequestChecks.Admit(atWish, trip).Value is not { } rider)
        {
            return atWish;
        }

        return await services.CityAt(Wishes.Reserve(atWish, trip, rider, services.Now)!.OpensAt);
    }
}
