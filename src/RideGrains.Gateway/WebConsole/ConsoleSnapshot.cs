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
    PolicyView? Policy
);

/// <summary>A cab on the map.</summary>
/// <param name="At">Longitude and latitude.</param>
internal sealed record ConsoleCab(string Id, double[] At, int Riders, int Stops)
{
    public static ConsoleCab Of(CabMarker cab) => new(cab.Id, Geometry.Point(cab.Position), cab.SeatsTaken, cab.Stops);
}
