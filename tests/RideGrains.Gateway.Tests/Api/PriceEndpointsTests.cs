using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public class PriceEndpointsTests(KeyedGateway shared) : IClassFixture<KeyedGateway>
{
    private const string Configured =
        """{"baseFare":2.5,"perMile":1.79,"perMinute":0.35,"commission":0.25,"minimumDiscount":0.1,"timeSlope":0,""";

    [Fact]
    public async Task Change_holds_for_quotes_until_it_is_reset_and_is_logged_by_name()
    {
        var before = await SoloFare();

        await Send("PATCH", """{"baseFare":4.5}""");
        var changed = await Send("PATCH", """{"commission":0.3}""");

        Assert.Equal(before + 2, await SoloFare());
        Assert.StartsWith("""{"baseFare":4.5,"perMile":1.79,"perMinute":0.35,"commission":0.3,""", changed.Body);
        Assert.Equal(("ops", changed.Body), (changed.Text("changedBy"), (await Send("GET")).Body));
        Assert.Contains("Prices were changed by 'ops': base fare 4.5", shared.Gateway.Log.Text);

        Assert.StartsWith(Configured + "\"changedAt\":null,\"changedBy\":null,", (await Send("DELETE")).Body);
        Assert.Equal(before, await SoloFare());
    }

    [Theory]
    [InlineData("baseFare", "-0.01")]
    [InlineData("perMile", "1e7")]
    [InlineData("perMinute", "\"1\"")]
    [InlineData("commission", "25")]
    [InlineData("minimumDiscount", "1")]
    [InlineData("timeSlope", "101")]
    public async Task One_bad_price_changes_none(string field, string value)
    {
        var good = field == "baseFare" ? "perMile" : "baseFare";

        (await Send("PATCH", $$"""{"{{good}}":9,"{{field}}":{{value}}}""")).AssertProblem(400, "invalid_field", field);

        Assert.StartsWith(Configured, (await Send("GET")).Body);
    }

    private Task<Reply> Send(string method, string? body = null) =>
        shared.Gateway.Send($"{method} /v1/prices", body, OperatorKey);

    private async Task<decimal> SoloFare()
    {
        var quote = await shared.Gateway.Send(
            "POST /v1/quotes",
            Json(new { pickup = Corner(40), dropoff = Corner(70) }),
            BookingKey
        );
        return quote.Json.GetProperty("soloFare").GetDecimal();
    }
}
