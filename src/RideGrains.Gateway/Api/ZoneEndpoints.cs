using RideGrains.Contracts;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Api;

/// <summary>A zone's pool and its day so far.</summary>
/// <param name="Id">The zone's id.</param>
/// <param name="Waiting">Riders who have no cab yet.</param>
/// <param name="OpenRides">Rides from this zone that have not ended.</param>
/// <param name="Cabs">Cabs in the zone.</param>
/// <param name="Today">The sums over its finished rides that were booked today.</param>
internal sealed record ZoneSummary(string Id, int Waiting, int OpenRides, int Cabs, RideTotals Today);

/// <summary>The zones as a map layer.</summary>
internal static class ZoneEndpoints
{
    public static void MapZones(this RouteGroupBuilder api) =>
        api.MapGet("/zones", Zones)
            .WithName("listZones")
            .Produces<FeatureCollection<ZoneSummary>>()
            .WithTags("Operations")
            .RequireAuthorization(Permissions.Operator)
            .WithSummary("List the zones")
            .WithDescription("GeoJSON of the zones that have had work, with their pools and today's totals.");

    public static FeatureCollection<ZoneSummary> ToGeoJson(IEnumerable<ZoneView> zones) => new([.. zones.Select(ToFeature)]);

    private static async Task<FeatureCollection<ZoneSummary>> Zones(IGrainFactory grains)
    {
        var city = await grains.GetGrain<ICityGrain>(0).Get();
        return ToGeoJson(city.Zones);
    }

    private static Feature<ZoneSummary> ToFeature(ZoneView zone)
    {
        var summary = new ZoneSummary(zone.Id, zone.Waiting, zone.OpenRides, zone.Cabs.Count, zone.Today);
        return new Feature<ZoneSummary>(zone.Id, Geometry.Area(zone.Outline), summary);
    }
}
