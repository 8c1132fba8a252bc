using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Service;
using RideGrains.Dispatch.Service;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Configuration;

/// <summary>The service areas and fixed stops of the settings: read before the roads, then checked against them.</summary>
internal sealed class ServiceSetup(CitySettings settings)
{
    private readonly IReadOnlyList<FixedStop>? _stops = settings.Stops is { } path ? StopFile.Read(path) : null;

    private readonly ServiceAreas _areas = settings.ServiceAreas is { } path
        ? ServiceAreaFile.Read(path, settings.TimeZone)
        : ServiceAreas.Everywhere;

    /// <summary>Refuses an area that misses the map, as one does whose numbers are swapped.</summary>
    public ServiceAreas AreasOn(ITravelModel travel)
    {
        var streets = travel.Roads()?.Network.Streets().SelectMany(street => street);
        foreach (var area in _areas.All)
        {
            var corners = area.Shape.Polygons.SelectMany(rings => rings[0]);
            if (streets is not null && corners.All(corner => travel.Snap(corner) is null) && !streets.Any(area.Shape.Holds))
            {
                throw new BadInputException(
                    $"{settings.ServiceAreas}: {area.Name} has no road of {settings.Network}. Corners are [longitude, latitude]."
                );
            }
        }

        return _areas;
    }

    /// <summary>Leaves out the stops that are off the map or outside the areas, as most of a region's list are.</summary>
    public FixedStops? StopsOn(ITravelModel travel)
    {
        if (_stops is null)
        {
            return null;
        }

        var served = _stops.Where(stop => _areas.Cover(stop.Point) && travel.Snap(stop.Point) is not null).ToList();
        return served.Count >= 2
            ? new FixedStops(served, settings.MaxWalkMetres)
            : throw new BadInputException(
                $"{settings.Stops}: a service needs two stops that are near a road and inside its areas, and "
                    + $"{served.Count} of these {_stops.Count} are. Check that latitude and longitude are not swapped."
            );
    }
}
