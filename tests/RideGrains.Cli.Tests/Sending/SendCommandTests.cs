using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using RideGrains.Cli.Sending;
using RideGrains.Gateway.Http;

namespace RideGrains.Cli.Tests.Sending;

public sealed class SendCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _url = $"http://127.0.0.1:{FreePort.Next()}";

    public SendCommandTests() =>
        File.WriteAllText(
            Trips,
            """
            id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon
            a/b,2016-02-01T19:45:01,40.75,-73.99,40.77,-73.97
            first,2016-02-01T19:45:00,40.75,-73.99,40.76,-73.97
            nowhere,2016-02-01T19:45:00,40.75,-73.99,40.75,-73.99
            junk,2016-02-01T19:45:00,north,-73.99,40.76,-73.97
            """
        );

    private string Trips => Path.Combine(_folder.Root, "trips.csv");

    [Fact]
    public async Task File_is_booked_once_at_a_real_gateway_with_a_booking_key()
    {
        const string Key = "a-booking-key-for-tests";
        using var up = new ServerProcess("up")
        {
            Environment =
            {
                ["RideGrains__Gateway__Keys__app__Secret"] = Key,
                ["RideGrains__Gateway__Keys__app__Role"] = "booking",
            },
        };
        string[] send = ["send", Trips, "--gateway", (await up.Start()).Url, "--rate", "100", "--json"];
        async Task<string> Outcomes()
        {
            var output = new StringWriter();
            var terminal = new Cli.CommandLine.Terminal(
                output,
                TextWriter.Null,
                new Dictionary<string, string> { ["RIDEGRAINS_KEY"] = Key }
            );
            Assert.Equal(0, await Cli.CommandLine.CommandRunner.Run(Program.Commands(), send, terminal));
            var report = JsonSerializer.Deserialize<SendReport>(output.ToString(), JsonSerializerOptions.Web)!;
            return $"{report.Booked} {report.BookedBefore} {report.Refused.Single()} {report.Skipped!.Values.Sum()}";
        }

        Assert.Equal("2 0 [zero_length, 1] 1", await Outcomes());
        Assert.Equal("0 2 [zero_length, 1] 1", await Outcomes());
        var keyless = await CliRun.Of(send);
        Assert.Equal((2, true), (keyless.ExitCode, keyless.Error.Contains("RIDEGRAINS_KEY", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Trips_keep_the_files_gaps_and_the_wait_for_a_retry_counts_as_latency()
    {
        var (clock, arrivals) = (new Stopwatch(), new ConcurrentDictionary<string, TimeSpan>());
        await using var gateway = await Serve(id => arrivals.TryAdd(id, clock.Elapsed) && id == "x-first");

        clock.Start();
        var report = (await CliRun.Of("send", Trips, "--gateway", _url, "--id-prefix", "x-", "--json")).Json;

        Assert.Equal((3, 1), (report.GetProperty("booked").GetInt32(), report.GetProperty("retries").GetInt32()));
        Assert.True(arrivals["x-a/b"] >= TimeSpan.FromSeconds(1));
        Assert.True(report.GetProperty("latencyMs").GetProperty("max").GetDouble() >= 1000);
    }

    [Fact]
    public async Task Bookings_that_stay_unacknowledged_fail_the_run()
    {
        await using var gateway = await Serve(id => id == "first");

        var run = await CliRun.Of("send", Trips, "--gateway", _url, "--rate", "1000", "--retry", "0");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("1 (overloaded 1)", run.Out);
    }

    [Theory]
    [InlineData("--gateway localhost", 2, "--gateway")]
    [InlineData("--gateway URL --rate 0", 2, "--rate")]
    [InlineData("--gateway URL --rate NaN", 2, "--rate")]
    [InlineData("--gateway URL --retry=-1", 2, "--retry")]
    [InlineData("--gateway URL", 1, "No gateway answers")]
    public async Task Mistake_is_named(string flags, int exitCode, string named)
    {
        var run = await CliRun.Of(["send", Trips, .. flags.Replace("URL", _url, StringComparison.Ordinal).Split(' ')]);

        Assert.Equal((exitCode, ""), (run.ExitCode, run.Out));
        Assert.Contains(named, run.Error);
    }

    [Fact]
    public void Percentiles_are_by_nearest_rank()
    {
        var tally = new SendTally();
        foreach (var milliseconds in Enumerable.Range(1, 200).Reverse())
        {
            tally.Add(
                new GatewayResponse(System.Net.HttpStatusCode.Created, "", default),
                0,
                TimeSpan.FromMilliseconds(milliseconds)
            );
        }

        var report = tally.Report(TimeSpan.FromSeconds(4));

        Assert.Equal((new Latencies(100, 190, 198, 200), 50), (report.LatencyMs, report.BookingsPerSecond));
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>A server that takes every booking but those that it is told to shed.</summary>
    private async Task<WebApplication> Serve(Func<string, bool> sheds)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(_url);
        var app = builder.Build();
        app.Run(async context =>
        {
            var body = await context.Request.ReadFromJsonAsync<JsonElement>();
            if (body.TryGetProperty("id", out var id))
            {
                context.Response.StatusCode = 201;
                await (sheds(id.ToString()) ? new Problem(503, "overloaded", "Full.").ExecuteAsync(context) : Task.CompletedTask);
            }
        });
        await app.StartAsync();
        return app;
    }
}
