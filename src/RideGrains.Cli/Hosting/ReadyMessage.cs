using RideGrains.Cli.CommandLine;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;

namespace RideGrains.Cli.Hosting;

/// <summary>What a person sees once the service is ready: its addresses, and a booking to try.</summary>
internal static class ReadyMessage
{
    private static readonly GeoPoint TimesSquare = new(40.758, -73.9855);
    private static readonly GeoPoint UnionSquare = new(40.7359, -73.9911);

    public static void Print(CommandContext context, string url, City city, params (string Label, string Value)[] more)
    {
        var terminal = context.Terminal;
        terminal.Summary([("Console", $"{url}/"), ("Dashboard", $"{url}/dashboard"), ("API", $"{url}/reference"), .. more]);

        var keyHeader = context.Gateway.Keys.Count > 0 ? " -H \"Authorization: Bearer $KEY\"" : "";
        var curl = $"curl {url}/v1/rides{keyHeader} -H 'Content-Type: application/json' -d '{SampleRequest(city)}'";
        terminal.Out.WriteLine($"\nBook a ride:\n  {curl}\n");
        terminal.Out.WriteLine("RideGrains is ready. Ctrl-C stops it.");
    }

    private static string SampleRequest(City city)
    {
        var pickup = TimesSquare;
        var dropoff = UnionSquare;
        var nodes = city.Travel is RoadTravel roads ? roads.Network.Nodes.Where(city.Areas.Cover).ToList() : [];
        if (nodes.Count > 0)
        {
            pickup = nodes[nodes.Count / 3];
            dropoff = nodes[nodes.Count * 2 / 3];
        }

        return $$"""{"id":"a1","pickup":{{ToJson(pickup)}},"dropoff":{{ToJson(dropoff)}}}""";
    }

    private static string ToJson(GeoPoint point) =>
        FormattableString.Invariant($$"""{"lat":{{point.Lat:0.#####}},"lon":{{point.Lon:0.#####}}}""");
}
