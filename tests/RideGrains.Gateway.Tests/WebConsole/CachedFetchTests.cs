using Microsoft.Extensions.Time.Testing;
using RideGrains.Gateway.WebConsole;

namespace RideGrains.Gateway.Tests.WebConsole;

/// <summary>This is what keeps many consoles from multiplying the load on grains.</summary>
public class CachedFetchTests
{
    private readonly FakeTimeProvider _clock = new();
    private int _fetches;

    [Fact]
    public async Task Callers_share_one_fetch_while_it_runs_and_for_its_life()
    {
        var answer = new TaskCompletionSource();
        var cached = new CachedFetch<int>(
            async () =>
            {
                await answer.Task;
                return ++_fetches;
            },
            TimeSpan.FromSeconds(5),
            _clock
        );
        var first = cached.Get();
        _clock.Advance(TimeSpan.FromSeconds(6));
        var second = cached.Get();
        answer.SetResult();

        Assert.Equal((1, 1), (await first, await second));
        Assert.Equal(2, await cached.Get());
        _clock.Advance(TimeSpan.FromSeconds(4));
        Assert.Equal(2, await cached.Get());
    }

    [Fact]
    public async Task Failure_is_forgotten_after_a_second()
    {
        var cached = new CachedFetch<int>(
            () => ++_fetches == 1 ? throw new IOException() : Task.FromResult(7),
            TimeSpan.FromHours(1),
            _clock
        );

        await Assert.ThrowsAsync<IOException>(cached.Get);
        await Assert.ThrowsAsync<IOException>(cached.Get);
        _clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(7, await cached.Get());
    }
}
