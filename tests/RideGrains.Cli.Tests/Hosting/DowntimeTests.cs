using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using RideGrains.Core.Matching;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>Our downtime is not the driver's silence.</summary>
[Collection<Processes>]
public class DowntimeTests
{
    private const int ClockSpeed = 30;

    /// <summary>Ten real seconds, so that a slow start is not taken for silence.</summary>
    private const int SilenceSeconds = 300;

    private static readonly TimeSpan Downtime = TimeSpan.FromSeconds(1.1 * SilenceSeconds / ClockSpeed);

    [Fact]
    public async Task An_assigned_ride_outlasts_a_killed_server_and_its_flag_reaches_the_metrics()
    {
        using var up = new ServerProcess("up", "--fleet", "--hold", "0") { Environment = Settings() };
        await up.Start();
        await AssignRide(up.Http);

        up.Process.Kill();
        await Task.Delay(Downtime, TestContext.Current.CancellationToken);
        await up.Start();

        await AssertRideIsKept(up.Http);
        await Confirm(up.Http, "pickup");
        await Confirm(up.Http, "dropoff");
        Assert.Equal("completed", (string?)(await up.Http.Outcome("a"))["status"]);
        Assert.Equal(1, await up.Metric("ridegrains_rides_flagged_total", "implausible_stop"));
    }

    [Fact]
    public async Task It_outlasts_a_killed_gateway_whose_dashboard_streams_the_silos_log()
    {
        using var redis = new RedisServer();
        await redis.Start();
        using var silo = new ServerProcess("silo", "--redis", redis.Address, "--fleet", "--hold", "0")
        {
            Environment = Settings(),
        };
        using var gateway = new ServerProcess("gateway", "--redis", redis.Address);
        await silo.Start();
        await gateway.Start();
        await using var stream = await gateway.Http.GetStreamAsync("/dashboard/Trace", TestContext.Current.CancellationToken);
        var logged = ReadUntil(stream, "Cab 'c' signed on");
        await AssignRide(gateway.Http);
        await logged.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
        await Report(gateway.Http);

        gateway.Process.Kill();
        await Task.Delay(Downtime, TestContext.Current.CancellationToken);
        await gateway.Start();

        await AssertRideIsKept(gateway.Http);
        Assert.Contains("Cab 'c' signed on", silo.Output);
        Assert.DoesNotContain("Cab 'c' signed on", gateway.Output);
    }

    private static Dictionary<string, string> Settings() =>
        new()
        {
            ["RideGrains__City__ClockSpeed"] = $"{ClockSpeed}",
            ["RideGrains__City__ClockAnchor"] = DateTimeOffset.UtcNow.ToString("O", CultureInfo.InvariantCulture),
            ["RideGrains__Dispatch__SilenceSeconds"] = $"{SilenceSeconds}",
            ["RideGrains__Matching__MaxWaitSeconds"] = "3000",
        };

    private static async Task AssignRide(HttpClient http)
    {
        await Report(http);
        await http.BookSurely(new Trip("a", default, Town.At(500), Town.At(9000)));
        await Eventually.True(async () => (await Report(http))?["stops"]?.AsArray().Count > 0);
    }

    /// <summary>The driver says nothing until a second booking shows that a round has run.</summary>
    private static async Task AssertRideIsKept(HttpClient http)
    {
        await http.BookSurely(new Trip("probe", default, Town.At(500), Town.At(9000)));
        await Eventually.True(async () => (await http.Read("/v1/rides/probe"))?["cab"] is not null);

        var ride = (await http.Read("/v1/rides/a"))!;
        Assert.Equal(("assigned", "c", 0), ((string?)ride["status"], (string?)ride["cab"], ride["history"]!.AsArray().Count));
    }

    private static async Task<JsonNode?> Report(HttpClient http)
    {
        using var response = await http.PutAsJsonAsync("/v1/cabs/c", new { position = Town.At(500) });
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>();
    }

    private static async Task Confirm(HttpClient http, string type)
    {
        using var response = await http.PostAsJsonAsync("/v1/cabs/c/stops", new { ride = "a", type });
        response.EnsureSuccessStatusCode();
    }

    private static async Task ReadUntil(Stream stream, string text)
    {
        using var reader = new StreamReader(stream);
        while (await reader.ReadLineAsync() is { } line)
        {
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return;
            }
        }

        Assert.Fail($"The stream ended without '{text}'.");
    }
}
