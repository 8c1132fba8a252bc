using System.Collections.Concurrent;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace RideGrains.Cli.Tests.Hosting;

[Collection<Processes>]
public class UpCommandTests
{
    [Fact]
    public async Task Every_acknowledged_booking_survives_SIGKILL_and_gets_one_cab()
    {
        using var up = new ServerProcess("up") { Environment = Api.FastCity() };
        await up.Start();
        var trips = Api.DemoTrips(400);
        ConcurrentQueue<string> acknowledged = [];

        // The kill lands among bookings in flight, with earlier riders waiting, assigned and aboard.
        await up.Http.BookSurely(trips[0]);
        await Eventually.True(async () => (await up.Http.Read($"/v1/rides/{trips[0].Id}"))?["cab"] is not null);
        await Assert.ThrowsAsync<HttpRequestException>(() =>
            Parallel.ForEachAsync(trips, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (trip, _) =>
            {
                await up.Http.BookSurely(trip);
                acknowledged.Enqueue(trip.Id);
                await (
                    acknowledged.Count >= 300
                        ? Task.Run(up.Process.Kill, CancellationToken.None)
                        : Task.Delay(50, CancellationToken.None)
                );
            })
        );
        await up.Start();

        foreach (var id in acknowledged)
        {
            Assert.NotNull(await up.Http.Read($"/v1/rides/{id}"));
        }

        // A second cab or fare for any ride would show in the reports.
        await Task.WhenAll(trips.Select(up.Http.BookSurely));
        var rides = await trips.ToAsyncEnumerable().Select(async (trip, _, _) => await up.Http.Outcome(trip.Id)).ToListAsync();
        Assert.All(rides, ride => Assert.Equal(("completed", true), ((string?)ride["status"], ride["cab"] is not null)));
        await DaySums.AssertReportsMatch(up.Http, rides);
        await DaySums.AssertLedgerMatches(up.Http, rides);

        Assert.InRange(await up.Metric("ridegrains_rides_finished_total", "completed"), 100, 400);
        Assert.InRange(await up.Metric("ridegrains_wait_seconds_count"), 100, 400);
        Assert.True(await up.Metric("ridegrains_round_seconds_count") > 0);
        Assert.True(await up.Metric("ridegrains_riders_placed_total", "shared=\"true\"") > 0);
        Assert.True(await up.Metric("ridegrains_profit_dollars") > 0);
        Assert.InRange(await up.Metric("ridegrains_theta_degrees"), 10, 80);
    }

    [Fact]
    public async Task Without_a_map_the_printed_booking_lies_in_the_service_area()
    {
        // The middle of this L is outside it.
        using var areaFolder = new ScratchFolder();
        var areas = areaFolder.Write(
            "areas.geojson",
            """
            { "type": "FeatureCollection", "features": [{ "type": "Feature", "properties": {}, "geometry": { "type": "Polygon",
              "coordinates": [[[7.0, 50.0], [7.1, 50.0], [7.1, 50.02], [7.02, 50.02], [7.02, 50.1], [7.0, 50.1], [7.0, 50.0]]]
            } }] }
            """
        );
        using var up = new ServerProcess("up", "--service-areas", areas);
        await up.Start();

        await AssertPrintedBookingWorks(up);
    }

    [Fact]
    public async Task The_printed_booking_works_a_second_server_is_refused_and_SIGTERM_ends_it_cleanly()
    {
        // The printed booking must lie in the service area, here a corner of the map.
        using var areaFolder = new ScratchFolder();
        var areas = areaFolder.Write(
            "areas.geojson",
            """
            { "type": "FeatureCollection", "features": [{ "type": "Feature", "properties": {}, "geometry": { "type": "Polygon",
              "coordinates": [[[-74.02, 40.70], [-73.99, 40.70], [-73.99, 40.72], [-74.02, 40.72], [-74.02, 40.70]]] } }] }
            """
        );
        using var up = new ServerProcess("up", "--network", "demo", "--service-areas", areas);
        await up.Start();

        await AssertPrintedBookingWorks(up);
        Assert.True(await up.IsReady());

        foreach (
            var (flag, value, message) in new[]
            {
                ("--data-dir", up.DataDir, "in use by another ridegrains process"),
                ("--urls", up.Url, "(--urls): Address already in use"),
                ("--silo-port", $"{up.SiloPort}", "(--silo-port): Address already in use"),
                ("--gateway-port", $"{up.GatewayPort}", "(--gateway-port): Address already in use"),
                ("--urls", "127.0.0.1", "takes addresses such as"),
            }
        )
        {
            using var other = new ServerProcess("up");
            var args = other.Args.ToArray();
            args[Array.IndexOf(args, flag) + 1] = value;
            var run = await CliRun.Of(args);
            Assert.Equal(2, run.ExitCode);
            Assert.Contains(message, run.Error);
        }

        Assert.Equal(0, await up.Process.Stop());
        Assert.DoesNotMatch("Z (Error|Critical) ", up.Output);

        // The booking above was in dollars, so its store is too.
        using var folder = new ScratchFolder();
        var yen = folder.Write("yen.json", """{ "RideGrains": { "Prices": { "Currency": "JPY" } } }""");
        var inYen = await CliRun.Of([.. up.Args, "--config", yen]).WaitAsync(TimeSpan.FromMinutes(3));
        Assert.Equal(2, inYen.ExitCode);
        Assert.Contains("The stored amounts are in USD, and Prices:Currency is JPY", inYen.Error);
    }

    private static async Task AssertPrintedBookingWorks(ServerProcess up)
    {
        var body = Regex.Match(up.Output, "-d '(.*)'").Groups[1].Value;
        using var booked = await up.Http.PostAsync("/v1/rides", new StringContent(body, Encoding.UTF8, "application/json"));
        Assert.Equal(HttpStatusCode.Created, booked.StatusCode);
    }
}
