using System.Text.Json.Nodes;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>One day's sums, from the rides or from the policy's report.</summary>
internal sealed record DaySums(int Requests, int Served, decimal Fares, decimal DriverPay, decimal Profit)
{
    /// <summary>Waits for the zones' reports, and then requires that each day's equals the sums over these ended rides.</summary>
    public static async Task AssertReportsMatch(HttpClient http, IEnumerable<JsonNode> rides)
    {
        foreach (var day in rides.GroupBy(ride => ((DateTimeOffset)ride["bookedAt"]!).UtcDateTime.Date))
        {
            var (expected, reported) = (Of([.. day]), (DaySums?)null);
            await Eventually.True(async () => (reported = await Report(http, day.Key))?.Requests >= expected.Requests);
            Assert.Equal(expected, reported);
        }
    }

    /// <summary>Waits until the ledger has exactly these ended rides, once each, with their amounts.</summary>
    public static async Task AssertLedgerMatches(HttpClient http, IReadOnlyCollection<JsonNode> rides)
    {
        JsonNode[] rows = [];
        await Eventually.True(async () =>
        {
            var page = await http.Read("/v1/rides?limit=500");
            rows = [.. page?["items"]!.AsArray().OfType<JsonNode>() ?? []];
            return rows.Length >= rides.Count && rows.All(row => row.HasEnded());
        });
        Assert.Equal(rides.Select(Summary).Order(), rows.Select(Summary).Order());

        static string Summary(JsonNode ride) => $"{ride["id"]} {ride["status"]} {ride["fare"]} {ride["driverPay"]}";
    }

    private static DaySums Of(JsonNode[] rides)
    {
        var served = rides.Where(ride => (string?)ride["status"] == "completed").ToArray();
        var (fares, pay) = (served.Sum(ride => (decimal)ride["fare"]!), served.Sum(ride => (decimal)ride["driverPay"]!));
        return new DaySums(rides.Length, served.Length, fares, pay, fares - pay);
    }

    private static async Task<DaySums?> Report(HttpClient http, DateTime day) =>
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
