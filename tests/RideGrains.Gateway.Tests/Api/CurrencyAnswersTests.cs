using System.Globalization;
using RideGrains.Configuration;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public class CurrencyAnswersTests
{
    // Distance is free here, so that the fare is the base fare less 10%, and the pay is 75% of the base fare.
    [Theory]
    [InlineData("JPY", 505.4, "455", "379", "76", "100.5")]
    [InlineData("KWD", 1.2344, "1.111", "0.926", "0.185", "0.5005")]
    public async Task Every_answer_names_the_currency_and_has_its_decimals(
        string code,
        double baseFare,
        string fare,
        string pay,
        string profit,
        string tooFine
    )
    {
        await using var gateway = await TestGateway.Start(configure: settings => Price(settings, code, baseFare, perKm: 0));

        var quote = await gateway.Send("POST /v1/quotes", Json(new { pickup = Corner(40), dropoff = Corner(44) }));
        await gateway.Book("a", 40, 44);
        await gateway.StepUntil("a", RideStatus.Completed);
        await gateway.Step();
        var ride = await gateway.Send("GET /v1/rides/a");
        var report = await gateway.Send("GET /v1/reports/2016-02-01");
        var policy = await gateway.Send("GET /v1/policy");
        var rider = await gateway.Send("GET /v1/rider", key: ride.LinkToken());

        Assert.All([quote, ride, report, policy, rider], reply => Assert.Equal(code, reply.Text("currency")));
        Assert.Contains($"\"fareCeiling\":{fare},", quote.Body);
        Assert.Contains($"\"fares\":{fare},\"driverPay\":{pay},\"profit\":{profit},", report.Body);
        Assert.Contains($"\"profit\":{profit},", policy.Body);
        var lines = ride.Json.GetProperty("receipt").GetProperty("lines").EnumerateArray();
        Assert.Equal(
            decimal.Parse(fare, CultureInfo.InvariantCulture),
            lines.Sum(line => line.GetProperty("amount").GetDecimal())
        );
        await Eventually.True(async () =>
            (await gateway.Send("GET /v1/reports/2016-02-01/drivers.csv")).Body.Contains($",1,{fare},{pay},{code}")
        );
        Assert.Contains($",{fare},{pay},,0,{code}", (await gateway.Send("GET /v1/reports/2016-02-01/rides.csv")).Body);

        var refused = await gateway.Send("POST /v1/rides/a/adjust", $$"""{"fare":{{tooFine}},"note":"n"}""");
        refused.AssertProblem(400, "invalid_field", "fare");
        var adjusted = await gateway.Send("POST /v1/rides/a/adjust", $$"""{"fare":{{pay}},"note":"n"}""");
        Assert.Equal(pay, adjusted.Json.GetProperty("fare").GetRawText());
    }

    [Fact]
    public async Task A_price_for_each_kilometre_is_charged_and_changed_by_the_kilometre()
    {
        await using var gateway = await TestGateway.Start(configure: settings => Price(settings, "EUR", baseFare: 0, perKm: 1.2));

        await AssertPerKm(1.2);
        await gateway.Send("PATCH /v1/prices", """{"perKm":2.1}""");
        await AssertPerKm(2.1);
        (await gateway.Send("PATCH /v1/prices", """{"perKm":1,"perMile":1}""")).AssertProblem(400, "invalid_field", "perKm");

        async Task AssertPerKm(double price)
        {
            var quote = (await gateway.Send("POST /v1/quotes", Json(new { pickup = Corner(40), dropoff = Corner(70) }))).Json;
            var kilometres = quote.GetProperty("directMetres").GetDouble() / 1000;
            Assert.Equal(price * kilometres, quote.GetProperty("soloFare").GetDouble(), tolerance: 0.006);
            Assert.Equal(price, (await gateway.Send("GET /v1/prices")).Json.GetProperty("perKm").GetDouble());
        }
    }

    private static void Price(Settings settings, string currency, double baseFare, double perKm)
    {
        settings.Prices.Currency = Currencies.Find(currency)!;
        settings.Prices.BaseFare = baseFare;
        settings.Prices.PerKm = perKm;
        settings.Prices.PerMinute = 0;
    }
}
