using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>One day's sums, from the rides or from the policy's report.</summary>
internal sealed record Ledger(int Requests, int Served, decimal Fares, decimal DriverPay, decimal Profit)
{
    /// <summary>Waits for the zones' reports, and then requires that each day's equals the sums over these ended rides.</summary>
    public static async Task AssertReportsMatch(HttpClient http, IEnumerable<JsonNode> rides)
    {
        foreach (var day in rides.GroupBy(ride => ((DateTimeOffset)ride["bookedAt"]!).UtcDateTime.Date))
        {
            var (expected, reported) = (Of([.. day]), (Ledger?)null);
            await Eventually.True(async () => (reported = await Report(http, day.Key))?.Requests >= expected.Requests);
            Assert.Equal(expected, reported);
        }
    }

    private static Ledger Of(JsonNode[] rides)
    {
        var served = rides.Where(ride => (string?)ride["status"] == "completed").ToArray();
        var (fares, pay) = (served.Sum(ride => (decimal)ride["fare"]!), served.Sum(ride => (decimal)ride["driverPay"]!));
        return new Ledger(rides.Length, served.Length, fares, pay, fares - pay);
    }

    private static async Task<Ledger?> Report(HttpClient http, DateTime day) =>
        (await http.Read(FormattableString.Invariant($"/v1/reports/{day:yyyy-MM-dd}")))?["total"] is { } total
            ? new(
                (int)total["requests"]!,
                (int)total["served"]!,
                (decimal)total["fares"]!,
                (decimal)total["driverPay"]!,
                (decimal)total["profit"]!
            )
            : null;
}
