using RideGrains.Core.Travel;

namespace RideGrains.Reports;

/// <summary>One quantity on a map. A square whose value is missing or not finite stays blank.</summary>
public sealed record MapLayer(string Title, IReadOnlyDictionary<Square, double> Values);

/// <summary>Maps of one area, side by side: one for each layer.</summary>
public sealed record Atlas(MapGrid Grid, IReadOnlyList<MapLayer> Layers)
{
    /// <summary>Drawn faintly, for the reader to know the place by.</summary>
    public IEnumerable<IReadOnlyList<GeoPoint>> Streets { get; init; } = [];

    public string? Caption { get; init; }
}
