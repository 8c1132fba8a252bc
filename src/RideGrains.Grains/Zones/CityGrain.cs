using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Contracts.Zones;
using RideGrains.Dispatch.TravelTimes;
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

        await services.Prices.EnsureRead();
        var admitted = RequestChecks.Admit(services.City, request.ToTrip("quote"));
        if (admitted.Value is not { } rider)
        {
            return admitted.Refusal!;
        }

        if (await PartyChecks.Check(services, rider) is { } tooLarge)
        {
            return tooLarge;
        }

        var theta = await services.ZoneAt(rider.Pickup).Theta();
        var priced = rider with { Discount = rider.Discount.WithTheta(theta) };
        return priced.ToQuote(services.City);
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
