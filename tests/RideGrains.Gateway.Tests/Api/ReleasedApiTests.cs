using System.Text.Json;

namespace RideGrains.Gateway.Tests.Api;

/// <summary>
/// Clients are generated from the OpenAPI document, so its routes, statuses, names, fields and types must stay.
/// </summary>
public class ReleasedApiTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    [Fact]
    public async Task Every_released_route_and_field_is_still_described()
    {
        var document = (await shared.Gateway.Send("GET /openapi/v1.json")).Json;
        var routes = Flatten(document.GetProperty("paths"), []);
        var schemas = Flatten(document.GetProperty("components").GetProperty("schemas"), []);

        Released.AssertStillOffered("openapi.txt", routes.Concat(schemas));
    }

    /// <summary>A line for each value, after the keys that lead to it. The order of an array does not count.</summary>
    private static IEnumerable<string> Flatten(JsonElement json, string[] keys) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(member => Flatten(member.Value, member.Name == "oneOf" ? keys : [.. keys, member.Name])),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Flatten(item, keys)),
            _ => [$"{string.Join(' ', keys)} {json}"],
        };
}
