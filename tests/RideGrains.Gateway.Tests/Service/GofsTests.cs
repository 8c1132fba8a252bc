using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using RideGrains.Gateway.Gofs;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Service;

public class GofsTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Every_file_is_found_without_a_key_and_fits_the_published_schema(bool hasAreas)
    {
        var schemas = RealData.PathOf("gofs/schema");
        await using var gateway = hasAreas
            ? await ServedTown.Start(options: Keys())
            : await TestGateway.Start(Keys(), gofs: new GofsOptions { Name = "Town Bus" });

        var feeds = (await Data(gateway, "gofs")).GetProperty("en").GetProperty("feeds").EnumerateArray();
        var urls = feeds.ToDictionary(feed => Text(feed, "name"), feed => Text(feed, "url"));
        urls["gofs"] = "/gofs/gofs.json";

        Assert.Equal(8, Directory.GetFiles(schemas, "*.json").Length);
        foreach (var path in Directory.GetFiles(schemas, "*.json"))
        {
            var url = urls[Path.GetFileNameWithoutExtension(path)];
            var file = await gateway.Send($"GET {url}", adjust: request =>
                request.Headers.Add("Origin", "https://planner.example")
            );
            var schema = await ReadSchema(path);
            Assert.Equal("*", Assert.Single(file.Headers.GetValues("Access-Control-Allow-Origin")));
            Assert.Empty(schema.Validate(file.Body));
            Assert.NotEmpty(schema.Validate(file.Body.Replace("\"ttl\"", "\"life\"")));
        }

        var zone = (await Data(gateway, "zones")).GetProperty("zones").GetProperty("features")[0];
        var rings = zone.GetProperty("geometry").GetProperty("coordinates").Deserialize<double[][][]>()!;
        var outer = new LinearRing([.. rings[0].Select(corner => new Coordinate(corner[0], corner[1]))]);
        Assert.Equal((hasAreas ? 2 : 1, true), (rings.Length, outer.IsCCW));
        Assert.True(new Polygon(outer).Contains(new Point(Corner(40).Lon, Corner(40).Lat)));
        Assert.DoesNotContain(' ', Text(zone, "zone_id"));
    }

    // New York's clocks go forward on 13 March 2016 at 02:00, and back on 6 November at 02:00.
    [Fact]
    public async Task A_planner_reads_the_hours_at_which_both_areas_are_open()
    {
        await using var gateway = await ServedTown.Start();

        var calendars = (await Data(gateway, "calendars")).GetProperty("calendars").EnumerateArray();
        var rules = (await Data(gateway, "operating_rules")).GetProperty("operating_rules").EnumerateArray();

        Assert.Equal("06:00:00-25:30:00", Hours("south%20side", "20160202"));
        Assert.Equal("", Hours("south%20side", "20160203"));
        Assert.Equal("06:00:00-25:30:00", Hours("south%20side", "20160313"));
        Assert.Equal("06:00:00-26:30:00", Hours("south%20side", "20161105"));
        Assert.Equal("06:00:00-09:00:00", Hours("north", "20160202"));
        Assert.Equal("", Hours("north", "20160206"));

        string Hours(string destination, string date)
        {
            var running = calendars.Where(calendar => Holds(calendar, date)).Select(calendar => Text(calendar, "calendar_id"));
            var windows =
                from rule in rules
                where Text(rule, "from_zone_id") == "south%20side" && Text(rule, "to_zone_id") == destination
                where Texts(rule, "calendars").Intersect(running).Any()
                select $"{Text(rule, "start_pickup_window")}-{Text(rule, "end_pickup_window")}";
            return string.Join(' ', windows);
        }
    }

    [Fact]
    public async Task Vehicles_and_waits_follow_the_fleet_and_give_no_cab_away()
    {
        await using var gateway = await ServedTown.Start(fleet: true);

        Assert.Empty(await Waits(gateway, 40));
        await gateway.Send(
            "PUT /v1/cabs/c1",
            Json(
                new
                {
                    position = Corner(38),
                    seats = 8,
                    wheelchairs = 1,
                }
            )
        );
        await gateway.Step();

        var wait = Assert.Single(await Waits(gateway, 40));
        Assert.Equal(0, wait % 60);
        Assert.InRange(wait, 60, 300);
        Assert.Empty(await Waits(gateway, 30));
        Assert.Empty(await Waits(gateway, 80));
        Assert.Equal(
            """[{"vehicle_type_id":"seats_8_wheelchairs_1","wheelchair_boarding":"boarding_accessible"}]""",
            (await Data(gateway, "vehicle_types")).GetProperty("vehicle_types").GetRawText()
        );
        var ahead = (await Data(gateway, "booking_rules")).GetProperty("booking_rules")[1];
        Assert.Equal(14 * 24 * 60, ahead.GetProperty("prior_notice_duration_max").GetInt32());

        (await gateway.Send("GET /gofs/wait_time?pickup_lat=1")).AssertProblem(400, "missing_field", "pickup_lon");
        (await gateway.Send("GET /gofs/wait_time?pickup_lat=NaN&pickup_lon=1")).AssertProblem(400, "invalid_field", "pickup_lat");
        await Eventually.True(async () =>
        {
            var burst = Enumerable.Range(0, 50).Select(_ => gateway.Send("GET /gofs/wait_time?pickup_lat=1&pickup_lon=1"));
            return (await Task.WhenAll(burst)).Any(reply => reply.Status == 429);
        });
    }

    /// <summary>The schema of calendars has its list one level too deep to check anything, so that is lifted.</summary>
    private static async Task<NJsonSchema.JsonSchema> ReadSchema(string path)
    {
        var schema = JsonNode.Parse(await File.ReadAllTextAsync(path))!;
        var fields = schema["properties"]?["data"]?["properties"];
        if (fields?["calendars"]?["properties"]?["calendars"] is { } list)
        {
            fields["calendars"] = list.DeepClone();
        }

        return await NJsonSchema.JsonSchema.FromJsonAsync(schema.ToJsonString());
    }

    private static async Task<JsonElement> Data(TestGateway gateway, string file) =>
        (await gateway.Send($"GET /gofs/{file}.json")).Json.GetProperty("data");

    private static async Task<int[]> Waits(TestGateway gateway, int street)
    {
        var query = FormattableString.Invariant($"pickup_lat={Corner(street).Lat}&pickup_lon={Corner(street).Lon}");
        var waits = (await gateway.Send($"GET /gofs/wait_time?{query}")).Json.GetProperty("data").GetProperty("wait_times");
        return [.. waits.EnumerateArray().Select(wait => wait.GetProperty("wait_time").GetInt32())];
    }

    private static bool Holds(JsonElement calendar, string date)
    {
        var weekday = DateOnly.ParseExact(date, "yyyyMMdd").ToString("ddd", CultureInfo.InvariantCulture).ToLowerInvariant();
        var isInSpan =
            string.CompareOrdinal(Text(calendar, "start_date"), date) <= 0
            && string.CompareOrdinal(date, Text(calendar, "end_date")) <= 0;
        return isInSpan && Texts(calendar, "days").Contains(weekday) && !Texts(calendar, "excepted_dates").Contains(date);
    }

    private static string Text(JsonElement item, string field) => item.GetProperty(field).GetString()!;

    private static string[] Texts(JsonElement item, string field) =>
        item.TryGetProperty(field, out var list) ? list.Deserialize<string[]>()! : [];
}
