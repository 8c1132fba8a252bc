using System.Globalization;
using System.Text.Json;
using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

/// <summary>
/// The ledger's routes over the real grains. The queries themselves are tested on both databases with the ledger.
/// </summary>
public class LedgerEndpointsTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private const string Day = "/v1/reports/2016-02-01";

    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task A_ride_is_found_by_its_reference_and_its_driver_gets_the_note()
    {
        const string Reference = "+1 212 555 0100 '; --";
        const string Note = "<b>Red door</b>\nRing twice";
        Assert.Equal(201, (await Book(_gateway, "called", Reference, Note)).Status);
        await Book(_gateway, "other", "+1 212 555 0101", note: "");

        var assigned = await _gateway.StepUntil("called", RideStatus.Aboard);
        var cab = await _gateway.Grains.GetGrain<ICabGrain>(assigned.Cab!).Get();
        var found = await Listed(_gateway, $"reference={Uri.EscapeDataString(Reference)}&status=aboard&date=&cab=");

        Assert.Equal(("called", Reference, Note), (Text(found, "id"), Text(found, "reference"), Text(found, "note")));
        Assert.Equal([Note], cab!.Stops.Where(stop => stop.Ride == "called").Select(stop => stop.Note));
        Assert.Equal(200, (await Book(_gateway, "called", Reference, Note)).Status);
        Assert.Equal(200, (await Book(_gateway, "other", "+1 212 555 0101", note: null)).Status);
        (await Book(_gateway, "called", Reference, "Another note")).AssertProblem(409, "id_in_use", "id");
    }

    [Fact]
    public async Task Text_that_is_too_long_or_not_printable_is_refused()
    {
        (await Book(_gateway, "text", new string('x', 129), null)).AssertProblem(400, "invalid_field", "reference");
        (await Book(_gateway, "text", "two\nlines", null)).AssertProblem(400, "invalid_field", "reference");
        (await Book(_gateway, "text", null, new string('x', 501))).AssertProblem(400, "invalid_field", "note");
        (await Book(_gateway, "text", null, "a\0b")).AssertProblem(400, "invalid_field", "note");
        Assert.Equal(201, (await Book(_gateway, "text", new string('x', 128), new string('x', 500))).Status);
    }

    [Theory]
    [InlineData("/v1/rides?limit=501", "limit")]
    [InlineData("/v1/rides?limit=0", "limit")]
    [InlineData("/v1/rides?date=2016-02-30", "date")]
    [InlineData("/v1/rides?status=done", "status")]
    [InlineData("/v1/rides?flagged=yes", "flagged")]
    [InlineData("/v1/rides?cab=a&cab=b", "cab")]
    [InlineData("/v1/rides?reference=%00", "reference")]
    [InlineData("/v1/rides?cursor=e30", "cursor")]
    [InlineData("/v1/rides?cursor=*", "cursor")]
    [InlineData("/v1/cabs?cursor=*", "cursor")]
    [InlineData("/v1/reports/monday/rides.csv", "date")]
    [InlineData("/v1/reports/monday/series", "date")]
    public async Task A_bad_parameter_is_named(string path, string field) =>
        (await _gateway.Send($"GET {path}")).AssertProblem(400, "invalid_field", field);

    [Fact]
    public async Task A_mistyped_filter_does_not_list_everything() =>
        (await _gateway.Send("GET /v1/rides?ref=1")).AssertProblem(400, "unknown_field", "ref");

    [Fact]
    public async Task Exports_and_charts_add_up_to_the_report_after_a_breakdown_and_a_refund()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await SignOn(gateway, "first", street: 40);
        await gateway.Send("POST /v1/rides", Booking("stranded")[..^1] + """, "pool": false}""");
        await gateway.StepUntil("stranded", RideStatus.Assigned);
        await Confirm(gateway, "first", "pickup");
        await gateway.Step();
        await gateway.Step();
        await gateway.Send("POST /v1/cabs/first/breakdown", Json(new { position = Corner(45) }));
        await SignOn(gateway, "second", street: 45);
        await gateway.StepUntil("stranded", RideStatus.Assigned);
        await Confirm(gateway, "second", "pickup");
        await gateway.Step();
        await Confirm(gateway, "second", "dropoff");
        await gateway.Book("cancelled");
        await gateway.Send("POST /v1/rides/cancelled/cancel");
        var ride = await gateway.Send("POST /v1/rides/stranded/adjust", """{"fare": 1.25, "note": "Sorry"}""");
        await gateway.Step();

        var total = (await gateway.Send($"GET {Day}")).Json.GetProperty("total");
        var pay = total.GetProperty("driverPay").GetDecimal();
        var rides = await Csv(gateway, "rides");
        var drivers = await Csv(gateway, "drivers");
        var breakdown = ride.Json.GetProperty("history").EnumerateArray().Single(entry => Text(entry, "event") == "breakdown");
        var earned = breakdown.GetProperty("driverPay").GetDecimal();
        var lastPoint = (await gateway.Send($"GET {Day}/series")).Json.GetProperty("points").EnumerateArray().Last();

        Assert.InRange(earned, 0.01m, pay - 0.01m);
        Assert.Equal((2, 1.25m, pay), (rides.Count, Sum(rides, "fare"), Sum(rides, "driver_pay")));
        Assert.Equal(
            [$"first,0,0.00,{earned},USD", $"second,1,1.25,{pay - earned},USD"],
            drivers.Select(row => string.Join(',', row.Values))
        );
        Assert.Equal(
            (2, 1.25m - pay),
            (lastPoint.GetProperty("requests").GetInt32(), lastPoint.GetProperty("profit").GetDecimal())
        );
        Assert.Equal(total.GetProperty("meanWaitSeconds").GetDouble(), lastPoint.GetProperty("waitSeconds").GetDouble(), 2);
        Assert.Equal("stranded", Text(await Listed(gateway, "flagged=true"), "id"));
    }

    [Fact]
    public async Task Erasing_takes_places_and_text_from_every_answer_and_keeps_the_amounts()
    {
        await using var gateway = await TestGateway.Start();
        await Book(gateway, "private", "secret-phone", "secret-door");
        (await gateway.Send("DELETE /v1/rides/private")).AssertProblem(409, "not_finished");
        var done = await gateway.StepUntil("private", RideStatus.Completed);
        await gateway.Step();
        var report = (await gateway.Send($"GET {Day}")).Body;
        string[] paths = ["/v1/rides/private", "/v1/rides", $"{Day}/rides.csv", $"/v1/cabs/{Uri.EscapeDataString(done.Cab!)}"];

        Assert.Equal(204, (await gateway.Send("DELETE /v1/rides/private")).Status);
        Assert.Equal(204, (await gateway.Send("DELETE /v1/rides/private")).Status);

        foreach (var path in paths)
        {
            var body = (await gateway.Send($"GET {path}")).Body;
            string[] secrets = ["secret", Json(done.Pickup.Lat), Json(done.Dropoff.Lat)];
            Assert.All(secrets, secret => Assert.DoesNotContain(secret, body));
        }

        await gateway.Step();
        Assert.Equal(report, (await gateway.Send($"GET {Day}")).Body);
        Assert.Equal(done.Fare, Sum(await Csv(gateway, "rides"), "fare"));
        (await gateway.Send("DELETE /v1/rides/unknown")).AssertProblem(404, "not_found");
    }

    [Fact]
    public async Task Cabs_are_listed_by_id_a_page_at_a_time()
    {
        await using var gateway = await TestGateway.Start(fleet: true);
        await SignOn(gateway, "c", street: 20);
        await SignOn(gateway, "a", street: 70);
        await SignOn(gateway, "b", street: 40);
        await gateway.Step();

        var first = await gateway.Send("GET /v1/cabs?limit=2");
        var second = await gateway.Send($"GET /v1/cabs?limit=2&cursor={first.Text("next")}");

        Assert.Equal(["a", "b"], Items(first).Select(cab => Text(cab, "id")));
        Assert.Equal(["c"], Items(second).Select(cab => Text(cab, "id")));
        Assert.Null(second.Text("next"));
    }

    private static Task<Reply> Book(TestGateway gateway, string id, string? reference, string? note) =>
        gateway.Send(
            "POST /v1/rides",
            Json(
                new
                {
                    id,
                    pickup = Corner(40),
                    dropoff = Corner(70),
                    reference,
                    note,
                }
            )
        );

    private static Task<Reply> SignOn(TestGateway gateway, string cab, int street) =>
        gateway.Send($"PUT /v1/cabs/{cab}", Json(new { position = Corner(street) }));

    private static async Task Confirm(TestGateway gateway, string cab, string type) =>
        Assert.Equal(200, (await gateway.Send($"POST /v1/cabs/{cab}/stops", Json(new { ride = "stranded", type }))).Status);

    /// <summary>The one ride that a query finds, once the ledger has followed.</summary>
    private static async Task<JsonElement> Listed(TestGateway gateway, string query)
    {
        JsonElement[] items = [];
        await Eventually.True(async () => (items = Items(await gateway.Send($"GET /v1/rides?{query}"))).Length > 0);
        return Assert.Single(items);
    }

    private static JsonElement[] Items(Reply page) => [.. page.Json.GetProperty("items").EnumerateArray()];

    private static string? Text(JsonElement json, string field) => json.GetProperty(field).GetString();

    private static async Task<List<Dictionary<string, string>>> Csv(TestGateway gateway, string name)
    {
        var reply = await gateway.Send($"GET {Day}/{name}.csv");
        Assert.Equal((200, "text/csv"), (reply.Status, reply.MediaType));
        var lines = Array.ConvertAll(reply.Body.TrimEnd().Split('\n'), line => line.Split(','));
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    private static decimal Sum(List<Dictionary<string, string>> rows, string column) =>
        rows.Where(row => row[column] != "").Sum(row => decimal.Parse(row[column], CultureInfo.InvariantCulture));
}
