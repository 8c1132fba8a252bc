using System.Text.RegularExpressions;

namespace RideGrains.Cli.Tests.Hosting;

public partial class AlertTests
{
    private static readonly string Rules = File.ReadAllText(Repository.PathOf("deploy/alerts.yaml"));

    [Fact]
    public async Task Each_alert_fires_for_its_fault_and_not_before()
    {
        ChildProcess.SkipIfAbsent("promtool");

        using var promtool = new ChildProcess("promtool", ["test", "rules", Repository.PathOf("deploy/alerts.test.yaml")]);

        Assert.True(await promtool.ExitCode() == 0, promtool.Output);
    }

    [Theory]
    [InlineData("deploy/alerts.test.yaml")]
    [InlineData("docs/operations.md")]
    public void Each_alert_has_a_test_and_a_line_in_the_runbook(string file) =>
        Assert.Equal(AlertsIn(Rules), AlertsIn(File.ReadAllText(Repository.PathOf(file))));

    /// <summary>
    /// A rule on a misspelt metric passes its own test, and never fires. Call this on a cluster that has served rides.
    /// </summary>
    internal static async Task AssertMetricsAreServed(IEnumerable<ServerProcess> servers)
    {
        // These need TLS, a flagged ride and a store with a limit, and the tests of those read them.
        string[] readElsewhere =
        [
            "ridegrains_tls_expiry_timestamp_seconds",
            "ridegrains_rides_flagged_total",
            "ridegrains_store_used_ratio",
        ];
        var metrics = MetricName().Matches(Rules).Select(match => match.Value).Except(readElsewhere);
        string[] labels = ["le=\"15\"", "http_route=\"/v1/", "http_response_status_code=", "outcome="];

        var pages = string.Concat(await Task.WhenAll(servers.Select(server => server.Http.GetStringAsync("/metrics"))));

        Assert.All(metrics.Concat(labels), name => Assert.Contains(name, pages));
    }

    private static string[] AlertsIn(string text) =>
        [.. AlertName().Matches(text).Select(match => match.Value).Distinct().Order()];

    [GeneratedRegex(@"\bRideGrains[A-Z]\w+")]
    private static partial Regex AlertName();

    [GeneratedRegex(@"\b(ridegrains|http_server)_\w+")]
    private static partial Regex MetricName();
}
