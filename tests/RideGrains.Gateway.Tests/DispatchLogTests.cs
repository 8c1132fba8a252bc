using Microsoft.Extensions.Logging;
using RideGrains.Gateway.Tests.Street;
using RideGrains.Grains;
using RideGrains.Silo.Telemetry;

namespace RideGrains.Gateway.Tests;

public class DispatchLogTests
{
    [Fact]
    public async Task A_day_is_logged_with_its_cabs_and_theta_but_no_key_or_position()
    {
        await using var shift = await Shift.Start(settings => settings.Prices.Theta = 45);
        var silent = await shift.SignOn("quiet", -1500);
        silent.HasSignal = false;
        var driver = await shift.Board(("a", 3000));
        await driver.Finish();
        await driver.SignOff();
        await shift.NextRound();
        await shift.Skip(TimeSpan.FromDays(1));

        var log = shift.Gateway.Log.Text;
        Assert.Contains("Cab 'first' signed on", log);
        Assert.Contains("Cab 'first' signed off", log);
        Assert.Contains("Cab 'quiet' went silent", log);
        Assert.Contains("Day 2016-02-01 closed: 1 of 1 rides served so far, profit 1.20", log);
        Assert.Contains("θ for 2016-02-02 is 45°", log);
        Assert.DoesNotContain(Samples.OperatorKey, log);

        // Every position on the road has the latitude 0.000899…
        Assert.DoesNotContain("0.00089", log);
    }

    [Theory]
    [InlineData(14, "")]
    [InlineData(16, "Slow round: zone z took 16.0 s with 7 riders waiting")]
    public void A_round_is_slow_when_it_takes_over_half_its_time(double seconds, string expected)
    {
        using var memory = new MemoryLog();
        using var loggers = new LoggerFactory([memory]);
        var round = new RoundSummary("z", Waiting: 7, Placed: 0, Shared: 0, TimeSpan.FromSeconds(seconds), Theta: 40);

        new DispatchLog(loggers, Town.City).RoundFinished(round);

        Assert.Equal(expected, memory.Text.Trim());
    }
}
