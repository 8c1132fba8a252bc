using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Service;

namespace RideGrains.Cli.Hosting;

/// <summary>A ride request for a person to try, between two points that the city serves.</summary>
internal static class SampleBooking
{
    private const int GridSide = 20;

    private static readonly GeoPoint TimesSquare = new(40.758, -73.9855);
    private static readonly GeoPoint UnionSquare = new(40.7359, -73.9911);

    public static string JsonFor(City city)
    {
        var candidates = city.Travel is RoadTravel roads ? roads.Network.Nodes : GridOverFirst(city.Areas);
        GeoPoint[] served = [.. candidates.Where(city.Areas.Cover)];
        var pickup = served.Length > 0 ? served[served.Length / 3] : TimesSquare;
        var dropoff = served.Length > 0 ? served[served.Length * 2 / 3] : UnionSquare;
        return $$"""{"id":"a1","pickup":{{ToJson(pickup)}},"dropoff":{{ToJson(dropoff)}}}""";
    }

    private static IEnumerable<GeoPoint> GridOverFirst(ServiceAreas areas)
    {
        if (areas.All is not [{ Shape.Polygons: [[var outline, ..], ..] }, ..])
        {
            return [];
        }

        var lats = Steps([.. outline.Select(corner => corner.Lat)]);
        var lons = Steps([.. outline.Select(corner => corner.Lon)]);
        return lats.SelectMany(lat => lons.Select(lon => new GeoPoint(lat, lon)));
    }

    /// <summary>Evenly from the least value to the greatest, rounded as they are printed.</summary>
    private static double[] Steps(double[] values)
    {
        var shares = Enumerable.Range(0, GridSide).Select(step => (step + 0.5) / GridSide);
        return [.. shares.Select(share => Math.Round(double.Lerp(values.Min(), values.Max(), share), 5))];
    }

    private static string ToJson(GeoPoint point) =>
        FormattableString.Invariant($$"""{"lat":{{point.Lat:0.#####}},"lon":{{point.Lon:0.#####}}}""");
}
