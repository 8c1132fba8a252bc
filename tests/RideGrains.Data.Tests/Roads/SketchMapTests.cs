using RideGrains.Core.Travel;

namespace RideGrains.Data.Tests.Roads;

/// <summary>The base of tests that drive on a <see cref="SketchMap"/>.</summary>
public abstract class SketchMapTests : FileTests
{
    /// <summary>The nodes that a ride passes.</summary>
    protected static string Ride(ITravelModel travel, char from, char to) =>
        SketchMap.Spell(travel.Path(Pickup(travel, from), Dropoff(travel, to)));

    protected static Place Pickup(ITravelModel travel, char node) => travel.Snap(SketchMap.PointOf(node))!.Value;

    protected static Place Dropoff(ITravelModel travel, char node) => travel.SnapDropoff(SketchMap.PointOf(node))!.Value;

    private protected ITravelModel Open(SketchMap map, bool taxiAccess = true) =>
        TravelLoader.Open(Write(map.ToString()), taxiAccess: taxiAccess);
}
