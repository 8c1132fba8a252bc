using RideGrains.Contracts;
using RideGrains.Gateway.Api;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The service areas and fixed stops as one layer of the console's map, each with its name.</summary>
internal static class ServiceLayer
{
    public static FeatureCollection<object> Of(ServiceMap map)
    {
        var areas = map.Areas.SelectMany(area => area.Polygons, (area, rings) => Named(area.Name, Geometry.WithHoles(rings)));
        var stops = map.Stops.Select(stop => Named(stop.Name, new Geometry("Point", [.. Geometry.Point(stop.Position)])));
        return new FeatureCollection<object>([.. areas, .. stops]);
    }

    private static Feature<object> Named(string name, Geometry geometry) => new(name, geometry, new { Name = name });
}
