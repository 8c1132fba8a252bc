using RideGrains.Cli.Frame;
using RideGrains.Core.Travel;

namespace RideGrains.Cli.Hosting;

/// <summary>What a person sees once the service is ready: its addresses, and a booking to try.</summary>
internal static class Welcome
{
    public static void Print(Call call, string url, ITravelModel travel, params (string Label, string Value)[] more)
    {
        var (from, to) = SampleTrip(travel);
        var body = FormattableString.Invariant(
            $$$"""{"id":"a1","pickup":{"lat":{{{from.Lat:0.#####}}},"lon":{{{from.Lon:0.#####}}}},"dropoff":{"lat":{{{to.Lat:0.#####}}},"lon":{{{to.Lon:0.#####}}}}}"""
        );
        var key = call.Gateway.Keys.Count > 0 ? " -H \"Authorization: Bearer $KEY\"" : "";
        call.Terminal.Summary([("Console", $"{url}/"), ("Dashboard", $"{url}/dashboard"), ("API", $"{url}/reference"), .. more]);
        call.Terminal.Out.WriteLine(
            $"\nBook a ride:\n  curl {url}/v1/rides{key} -H 'Content-Type: application/json' -d '{body}'\n"
        );
        call.Terminal.Out.WriteLine("RideGrains is ready. Ctrl-C stops it.");
    }

    // Times Square to Union Square, unless the roads are somewhere else.
    private static (GeoPoint From, GeoPoint To) SampleTrip(ITravelModel travel) =>
        travel is RoadTravel roads
            ? (roads.Network.Nodes[roads.Network.Nodes.Count / 3], roads.Network.Nodes[roads.Network.Nodes.Count * 2 / 3])
            : (new(40.758, -73.9855), new(40.7359, -73.9911));
}
