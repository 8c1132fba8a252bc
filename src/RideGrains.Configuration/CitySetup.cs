using RideGrains.Data.Zones;
using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Matchers;

namespace RideGrains.Configuration;

/// <summary>Builds the city that the settings describe: its roads, zones and matcher.</summary>
public static class CitySetup
{
    /// <summary>Loads the roads last, so that any other mistake shows at once.</summary>
    public static City ToCity(this Settings settings) => settings.ToCity(traffic: null);

    /// <inheritdoc cref="ToCity(Settings)"/>
    /// <param name="traffic">The roads of these settings, if they are loaded already.</param>
    public static City ToCity(this Settings settings, Traffic? traffic)
    {
        var matcher = MatcherCatalog.ForRounds(settings.Matching.Method);
        IZoneMap zones = settings.City.Zones is { } path ? ZoneFile.Read(path) : new GridZones(settings.City.ZoneMetres);
        var service = new ServiceSetup(settings.City);
        traffic ??= settings.City.OpenTraffic();
        return new City(traffic.Usual, settings.ToRideRules(), settings.ToDispatchRules(), zones, matcher, settings.City.TimeZone)
        {
            Traffic = traffic,
            Areas = service.AreasOn(traffic.Usual),
            FixedStops = service.StopsOn(traffic.Usual),
            Currency = settings.Prices.Currency,
            IsPricedPerKm = settings.Prices.PerKm is not null,
        };
    }
}
