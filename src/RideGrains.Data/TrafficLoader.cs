using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data;

/// <summary>Turns the <c>--traffic</c> setting into the travel of each moment.</summary>
public static class TrafficLoader
{
    /// <summary>The fitted times in a file, on the map and the clock that they were fitted for.</summary>
    /// <param name="mapPath">What messages call the map.</param>
    /// <param name="cacheFolder">Null to work out the paths afresh.</param>
    public static Traffic Open(
        string path,
        RoadNetwork map,
        string mapPath,
        TimeZoneInfo zone,
        double snapMetres = RoadTravel.DefaultSnapMetres,
        string? cacheFolder = null
    )
    {
        var file = TrafficFile.Read(path);
        if (file.Map.Fingerprint != map.Fingerprint || file.Map.Roads != map.Roads.Count)
        {
            throw new BadInputException(
                $"{path} was fitted to the map {file.Map}, and the roads of {MapIdentity.Of(map, mapPath)} differ from those. "
                    + "Give that map, with the same taxi access, or run `ridegrains traffic fit` on this one."
            );
        }

        // Otherwise the rush hour would come at the wrong time, and nothing would show it.
        if (TimeZones.Find(file.TimeZone) is not { } fittedZone || !HaveSameClock(fittedZone, zone))
        {
            throw new BadInputException(
                $"{path} counts its hours in the time zone {file.TimeZone}, but the city's is {zone.Id}. "
                    + "Give the same --time-zone here and to `ridegrains traffic fit`."
            );
        }

        var usual = TravelLoader.OpenRoads(map.WithSeconds(file.UsualSeconds), snapMetres, cacheFolder);
        return file.ToTraffic(usual, zone);
    }

    private static bool HaveSameClock(TimeZoneInfo a, TimeZoneInfo b) => a.Id == b.Id || a.HasSameRules(b);
}
