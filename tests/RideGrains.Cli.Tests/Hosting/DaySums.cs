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
        List<JsonNode> rows = [];
        await Eventually.True(async () =>
        {
            rows = await LedgerRows(http);
            return rows.Count >= rides.Count && rows.All(row => row.HasEnded());
        });
        Assert.Equal(rides.Select(Summary).Order(), rows.Select(Summary).Order());
    }

    /// <summary>
    /// Waits until the receiver has been told of the end of each ride, and requires that it was told of one only.
    /// </summary>
    public static async Task AssertWebhooksMatch(WebhookReceiver receiver, IReadOnlyCollection<JsonNode> rides)
    {
        HashSet<string> Told()
        {
            var told = receiver.Messages.Select(message => JsonNode.Parse(message.Body)!["data"]!);
            return [.. told.Where(ride => ride.HasEnded()).Select(Summary)];
        }

        await Eventually.True(() => Task.FromResult(Told().Count >= rides.Count));
        Assert.Equal(rides.Select(Summary).Order(), Told().Order());
    }

    private static string Summary(JsonNode ride)
    {
        var cab = (string?)ride["status"] == "completed" ? ride["cab"] : null;
        return $"{ride["id"]} {ride["status"]} {cab} {ride["fare"]} {ride["driverPay"]}";
    }

    private static async Task<List<JsonNode>> LedgerRows(HttpClient http)
    {
        List<JsonNode> rows = [];
        var page = await http.Read("/v1/rides?limit=500");
        while (page is not null)
        {
            rows.AddRange(page["items"]!.AsArray().OfType<JsonNode>());
            var next = (string?)page["next"];
            page = next is null ? null : await http.Read($"/v1/rides?limit=500&cursor={Uri.EscapeDataString(next)}");
        }

        return rows;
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
