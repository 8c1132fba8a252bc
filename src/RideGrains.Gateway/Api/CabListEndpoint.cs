using System.Buffers.Text;
using System.Text;
using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;
using RideGrains.Ledger;

namespace RideGrains.Gateway.Api;

/// <summary>The cabs that are in service, as their zones know them.</summary>
internal static class CabListEndpoint
{
    public static void MapCabList(this RouteGroupBuilder api) =>
        api.MapGet("/cabs", List)
            .WithName("listCabs")
            .WithQuery(QueryValues.Paging)
            .ProducesOrProblem<Page<CabMarker>>(400)
            .WithTags("Operations")
            .RequireAuthorization(Permissions.Operator)
            .WithSummary("List the cabs")
            .WithDescription("Those that are in service now, in order of id.");

    private static async Task<IResult> List(HttpRequest request, IGrainFactory grains)
    {
        var limit = request.Query.Limit();
        var cursor = request.Query.Text("cursor") ?? "";
        var after = Base64Url.IsValid(cursor)
            ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(cursor))
            : throw QueryValues.BadCursor();

        var city = await grains.GetGrain<ICityGrain>(0).Get();
        var cabs = city.Zones.SelectMany(zone => zone.Cabs).DistinctBy(cab => cab.Id);
        var later = cabs.Where(cab => string.CompareOrdinal(cab.Id, after) > 0).OrderBy(cab => cab.Id, StringComparer.Ordinal);
        List<CabMarker> found = [.. later.Take(limit + 1)];
        return TypedResults.Ok(Page.Of(found, limit, cab => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(cab.Id))));
    }
}
