using RideGrains.Core.Travel;

namespace RideGrains.Data.Roads;

/// <summary>What a map file says, before it becomes a <see cref="RoadNetwork"/>.</summary>
/// <param name="ForbiddenPaths">Each lists two or more roads, by index, that a cab may not drive one after another.</param>
internal sealed record RoadMap(List<GeoPoint> Nodes, List<MapRoad> Roads, List<int[]> ForbiddenPaths);

/// <param name="AllowsRiders">False where nobody can get in or out.</param>
internal readonly record struct MapRoad(Road Road, bool AllowsRiders)
{
    public int From => Road.From;

    public int To => Road.To;
}
