using Microsoft.Extensions.Time.Testing;
using RideGrains.Grains.Uptime;

namespace RideGrains.Grains.Tests.Uptime;

/// <summary>The silos run, but no gateway takes the drivers' calls. Their silence counts from the end of that outage.</summary>
public class UptimeGrainTests
{
    private readonly FakeTimeProvider _clock = new(Town.Noon);

    [Fact]
    public async Task An_outage_lasts_from_the_missed_beats_to_the_next_beat()
    {
        var uptime = new UptimeGrain(new GrainSettings { Clock = _clock, RealTime = _clock });
        await uptime.Beat();
        _clock.Advance(TimeSpan.FromSeconds(4));
        await uptime.Beat();
        Assert.Equal(DateTimeOffset.MinValue, await uptime.LastOutageEnd());

        _clock.Advance(TimeSpan.FromSeconds(100));
        Assert.Equal(Town.Noon.AddSeconds(104), await uptime.LastOutageEnd());

        _clock.Advance(TimeSpan.FromSeconds(50));
        await uptime.Beat();
        _clock.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal(Town.Noon.AddSeconds(154), await uptime.LastOutageEnd());
    }

    [Fact]
    public async Task A_cluster_that_never_had_a_gateway_has_no_outage()
    {
        var uptime = new UptimeGrain(new GrainSettings { Clock = _clock, RealTime = _clock });

        _clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal(DateTimeOffset.MinValue, await uptime.LastOutageEnd());
    }
}
