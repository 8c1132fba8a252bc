using RideGrains.Core.Travel;
using RideGrains.Data.Demo;
using RideGrains.Data.Roads;

namespace RideGrains.Data;

/// <summary>Turns the <c>--network</c> setting into travel.</summary>
internal static class TravelLoader
{
    /// <summary>Travel on the roads at this path, or in straight lines when there is none.</summary>
    public static ITravelModel Open(
        string? networkPath, double snapMetres = RoadTravel.DefaultSnapMetres, StraightLineTravel? straightLine = null) =>
        string.IsNullOrEmpty(networkPath)
            ? straightLine ?? new StraightLineTravel()
            : new RoadTravel(networkPath == DemoCity.Name ? DemoCity.Network : NetworkFolder.Read(networkPath), snapMetres);
}
