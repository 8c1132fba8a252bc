using Orleans.Concurrency;
using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Zones;

/// <summary>Answers the questions that need the map or all zones, for clients that have neither.</summary>
[GrainType("city"), StatelessWorker(1), Reentrant]
internal sealed class CityGrain(Dispatcher dispatcher) : Grain, ICityGrain
{
    private string[] _zones = [];

    public async Task<Result<Quote>> Quote(RideRequest request)
    {
        var city = dispatcher.City;
        if (Admission.Check(request) is { } invalid)
        {
            return invalid;
        }

        if (!Admission.TryAdmit(city, "quote", request, out var rider, out var refusal))
        {
            return refusal;
        }

        var theta = await dispatcher.Zone(city.Zones.ZoneOf(rider.Pickup.Point)).Theta();
        return (rider with { Discount = rider.Discount.WithTheta(theta) }).ToQuote(city);
    }

    public async Task<CityView> Get()
    {
        _zones = await dispatcher.Courier.Ask(dispatcher.Policy.Zones(), _zones);
        var calls = Array.ConvertAll(_zones, zone => GrainFactory.GetGrain<IZoneGrain>(zone).Get());
        var answered = await Task.WhenAll(calls.Select(dispatcher.Courier.Try));
        return new CityView
        {
            Now = TimeZoneInfo.ConvertTime(dispatcher.Now, dispatcher.City.TimeZone),
            Fleet = dispatcher.City.Dispatch.Fleet,
            Zones = await Task.WhenAll(calls.Where((_, index) => answered[index])),
        };
    }

    public Task<IReadOnlyList<IReadOnlyList<Position>>> Roads() =>
        Task.FromResult(((dispatcher.City.Travel as RoadTravel)?.Network.Streets() ?? []).ToLines());
}
