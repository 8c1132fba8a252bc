using RideGrains.Core.Dispatch;
using RideGrains.Data.Zones;
using RideGrains.Optimal;
using RideGrains.Silo.Configuration;

namespace RideGrains.Cli.Frame;

/// <summary>Joins the settings to the readers and the matchers, which only this project sees together.</summary>
internal static class CitySetup
{
    /// <summary>Loads the roads last, so that any other mistake shows at once.</summary>
    public static City ToCity(this Settings settings)
    {
        var matcher = Matchers.ForRounds(settings.Matching.Method);
        IZoneMap zones = settings.City.Zones is { } path ? ZoneFile.Read(path) : new GridZones(settings.City.ZoneMetres);
        return new City(
            settings.City.OpenTravel(),
            settings.ToRideRules(),
            settings.ToDispatchRules(),
            zones,
            matcher,
            settings.City.TimeZone
        );
    }
}
