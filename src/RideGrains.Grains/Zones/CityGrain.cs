using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Grains.Reservations;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Zones;

/// <summary>Answers the questions that need the map or all zones, for clients that have neither.</summary>
[GrainType("city"), StatelessWorker(1), Reentrant]
internal sealed class CityGrain(GrainServices services) : Grain, ICityGrain, ICityClockGrain, ICityLocaleGrain
{
    private string[] _zones = [];

    public async Task<Result<Quote>> Quote(RideRequest request)
    {
        if (RequestChecks.Check(request, services.City.Currency) is { } invalid)
        {
            return invalid;
        }

        var trip = request.ToTrip("quote");
        var admitted = await Admission.Admit(services, trip);
        if (admitted.Value is not { } terms)
        {
            return admitted.Refusal!;
        }

        var booking = terms.PricedWith(await services.Zone(terms.Ticket.Zone).Theta());
        var vacancy = booking.Reservation is null
            ? new Vacancy(HasRoom: true)
            : await services.ReservationsOf(booking).Check(booking);
        if (WishRefusals.Check(services.City, trip, vacancy) is { } fullyBooked)
        {
            return fullyBooked;
        }

        return booking.Rider.ToQuote(services.City) with
        {
            PickupWindow = booking.Reservation?.ToWindow(),
            PickupStop = booking.Walks?.Pickup.ToView(),
            DropoffStop = booking.Walks?.Dropoff.ToView(),
        };
    }

    public async Task<CityView> Get()
    {
        _zones = await services.Calls.AnswerOr(services.Policy.Zones(), _zones);
        var calls = Array.ConvertAll(_zones, zone => GrainFactory.GetGrain<IZoneGrain>(zone).Get());
        var answered = await Task.WhenAll(calls.Select(services.Calls.Succeeds));
        return new CityView
        {
            Now = await Now(),
            Fleet = services.City.Dispatch.Fleet,
            Pace = services.Roads.Conditions.Pace,
            Spread = services.Roads.Conditions.Spread,
            Zones = await Task.WhenAll(calls.Where((_, index) => answered[index])),
        };
    }

    public Task<DateTimeOffset> Now() => Task.FromResult(TimeZoneInfo.ConvertTime(services.Now, services.City.TimeZone));

    public Task<CityLocale> Locale()
    {
        var currency = services.City.Currency;
        var zone = services.City.TimeZone.Id;
        var ianaZone = TimeZoneInfo.TryConvertWindowsIdToIanaId(zone, out var converted) ? converted : zone;
        return Task.FromResult(new CityLocale(currency.Code, currency.Sign(), currency.Decimals, ianaZone));
    }

    public Task<IReadOnlyList<IReadOnlyList<Position>>> Roads()
    {
        var streets = services.City.Traffic.Usual.Roads()?.Network.Streets() ?? [];
        return Task.FromResult(streets.ToLines());
    }
}
