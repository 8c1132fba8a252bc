using RideGrains.Contracts;
using RideGrains.Gateway.Api;

namespace RideGrains.Gateway.WebConsole;

/// <summary>What the console draws each second: <c>Snapshot</c> in <c>web/src/model.ts</c>.</summary>
/// <param name="Policy">Null while the policy grain does not answer.</param>
internal sealed record ConsoleSnapshot(
    DateTimeOffset Now,
    bool Fleet,
    FeatureCollection<ZoneSummary> Zones,
    IReadOnlyList<ConsoleCab> Cabs,
    IReadOnlyList<DayPoint> Today,
    PolicyView? Policy,
    RoadsSummary Roads,
    CityLocale Locale
);

/// <summary>How the roads are now, and how far off today's pickup ETAs have been.</summary>
/// <param name="EtaErrorSeconds">Null until a ride has been served today.</param>
internal sealed record RoadsSummary(double Pace, double? EtaErrorSeconds)
{
    public static RoadsSummary Of(CityView city)
    {
        var measured = city.Zones.Select(zone => zone.Today).Where(today => today.PickupEtaErrorSeconds is not null).ToList();
        var served = measured.Sum(today => today.Served);
        var errorSeconds = measured.Sum(today => today.Served * today.PickupEtaErrorSeconds);
        return new RoadsSummary(city.Pace, served == 0 ? null : errorSeconds / served);
    }
}

/// <summary>A cab on the map.</summary>
/// <param name="At">Longitude and latitude.</param>
internal sealed record ConsoleCab(string Id, double[] At, int Riders, int Stops)
{
    public static ConsoleCab Of(CabMarker cab) => new(cab.Id, Geometry.Point(cab.Position), cab.SeatsTaken, cab.Stops);
}
