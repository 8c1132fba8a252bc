using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>A zone's pool and its day so far.</summary>
internal sealed record ZoneSummary(string Id, int Waiting, int OpenRides, int Cabs, RideTotals Today);

/// <summary>The zones as a map layer.</summary>
internal static class ZoneEndpoints
{
    public static void MapZones(this RouteGroupBuilder api) =>
        api.MapGet("/zones", Zones)
            .WithName("listZones")
            .Gives<FeatureCollection<ZoneSummary>>()
            .WithTags("Operations")
            .RequireAuthorization(Policies.Operator)
            .WithSummary("List the zones")
            .WithDescription("GeoJSON of the zones that have had work, with their pools and today's totals.");

    public static FeatureCollection<ZoneSummary> ToGeoJson(IEnumerable<ZoneView> zones) =>
        new([
            .. zones.Select(zone => new Feature<ZoneSummary>(
                zone.Id,
                Geometry.Area(zone.Outline),
                new(zone.Id, zone.Waiting, zone.OpenRides, zone.Cabs.Count, zone.Today)
            )),
        ]);

    private static async Task<FeatureCollection<ZoneSummary>> Zones(IGrainFactory grains) =>
        ToGeoJson((await grains.GetGrain<ICityGrain>(0).Get()).Zones);
}
