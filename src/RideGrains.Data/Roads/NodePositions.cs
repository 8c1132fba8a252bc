using RideGrains.Core.Travel;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads;

/// <summary>Where the nodes of a road network are, by the ids of its own files.</summary>
public sealed class NodePositions
{
    private readonly Dictionary<string, GeoPoint> _byId = [];

    internal NodePositions(IEnumerable<(string Id, GeoPoint Point)> nodes)
    {
        foreach (var (id, point) in nodes)
        {
            _byId.TryAdd(NumberText.WithoutZeroFraction(id), point);
        }
    }

    internal bool TryFind(string id, out GeoPoint point) => _byId.TryGetValue(NumberText.WithoutZeroFraction(id), out point);
}
