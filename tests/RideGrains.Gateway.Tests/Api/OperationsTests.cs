using System.Text.Json;
using Microsoft.OpenApi;
using RideGrains.Contracts;
using RideGrains.Gateway.Api;

namespace RideGrains.Gateway.Tests.Api;

/// <summary>Zones, policy, reports, and the description of it all.</summary>
public class OperationsTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task Ride_shows_in_its_zones_pool_and_then_in_the_days_report()
    {
        var zoneId = (await _gateway.Book("counted")).Text("zone")!;
        await _gateway.Step();

        var zones = await _gateway.Send("GET /v1/zones");
        var zone = zones
            .Json.GetProperty("features")
            .EnumerateArray()
            .Single(feature => feature.GetProperty("id").GetString() == zoneId);
        Assert.Equal(
            ("FeatureCollection", "Polygon"),
            (zones.Text("type"), zone.GetProperty("geometry").GetProperty("type").GetString())
        );
        Assert.Equal(1, zone.GetProperty("properties").GetProperty("waiting").GetInt32());

        var ride = await _gateway.StepUntil("counted", RideStatus.Completed);
        await Eventually.True(async () =>
        {
            await _gateway.Step();
            var report = await _gateway.Send("GET /v1/reports/2016-02-01");
            return report.Json.GetProperty("zones").TryGetProperty(zoneId, out var sums)
                && sums.GetProperty("fares").GetDecimal() == ride.Fare;
        });
    }

    [Fact]
    public async Task Theta_is_pinned_and_released()
    {
        static (double, bool) State(Reply policy) =>
            (policy.Json.GetProperty("theta").GetDouble(), policy.Json.GetProperty("pinned").GetBoolean());

        (await _gateway.Send("PUT /v1/policy/pin", """{"theta":90}""")).AssertProblem(400, "invalid_theta", "theta");
        await _gateway.Send("PUT /v1/policy/pin", """{"theta":35.5}""");

        Assert.Equal((35.5, true), State(await _gateway.Send("GET /v1/policy")));
        Assert.Equal((40, false), State(await _gateway.Send("DELETE /v1/policy/pin")));
    }

    [Fact]
    public async Task Report_needs_a_real_day_that_was_seen()
    {
        (await _gateway.Send("GET /v1/reports/2016-02-30")).AssertProblem(400, "invalid_field", "date");
        (await _gateway.Send("GET /v1/reports/02-01-2016")).AssertProblem(400, "invalid_field", "date");
        (await _gateway.Send("GET /v1/reports/1999-12-31")).AssertProblem(404, "not_found");
    }

    [Fact]
    public void Zone_rings_are_longitude_first_and_anticlockwise()
    {
        Position[] clockwise = [new(0, 10), new(1, 10), new(0, 11), new(0, 10)];

        Assert.Equal("[[[10,0],[11,0],[10,1],[10,0]]]", JsonSerializer.Serialize(Geometry.Area([clockwise])!.Coordinates));
        Assert.Equal("MultiPolygon", Geometry.Area([clockwise, clockwise])!.Type);
    }

    [Fact]
    public async Task Description_is_valid_and_holds_the_api_alone()
    {
        var (document, findings) = OpenApiDocument.Parse((await _gateway.Send("GET /openapi/v1.json")).Body, "json");

        Assert.Empty(findings!.Errors);
        Assert.Contains("/v1/rides", document!.Paths.Keys);
        Assert.All(document.Paths.Keys, path => Assert.StartsWith("/v1/", path));
        Assert.Contains("no_show", document.Components!.Schemas!["StopType"].Enum!.Select(name => (string?)name));
    }
}
