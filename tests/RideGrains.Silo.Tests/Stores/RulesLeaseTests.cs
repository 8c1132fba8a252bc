using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Tests.Stores;

public sealed class RulesLeaseTests(SharedPostgres postgres) : IDisposable
{
    private readonly Settings _settings = new();
    private RedisServer? _redis;

    public static TheoryData<string> Stores => ["redis", "postgres"];

    [Theory, MemberData(nameof(Stores))]
    public async Task Other_rules_are_refused_while_a_silo_lives_and_accepted_after_it(string kind)
    {
        using var store = await Open(kind);
        using var running = new RulesLease(store, RulesFingerprint.Of(_settings));
        await running.Acquire(default);
        await running.StartAsync(default);

        _settings.Prices.PerMile = 2;
        using var dearer = new RulesLease(store, RulesFingerprint.Of(_settings));
        var error = await Assert.ThrowsAsync<BadInputException>(() => dearer.Acquire(default));
        Assert.Contains("Prices:PerMile is 2 here and 1.79 there", error.Message);

        await running.StopAsync(default);
        await store.ExtendRules(TimeSpan.FromSeconds(0.5));
        await dearer.Acquire(default);
    }

    [Theory, MemberData(nameof(Stores))]
    public async Task A_silo_that_wakes_under_other_rules_stops(string kind)
    {
        using var store = await Open(kind);
        using var frozen = new RulesLease(store, RulesFingerprint.Of(_settings));
        _settings.City.ZoneMetres = 1000;
        using var successor = new RulesLease(store, RulesFingerprint.Of(_settings));
        await successor.Acquire(default);

        await frozen.StartAsync(default);

        Assert.Contains("City:ZoneMetres", (await Assert.ThrowsAsync<BadInputException>(() => frozen.ExecuteTask!)).Message);
    }

    [Theory, MemberData(nameof(Stores))]
    public async Task A_cluster_rolls_from_release_to_release_and_a_silo_two_behind_stops(string kind)
    {
        using var store = await Open(kind);
        RulesLease Release(int protocol) =>
            new(store, RulesFingerprint.Of(_settings) with { Protocols = new(protocol - 1, protocol) });
        using var first = Release(7);
        using var second = Release(8);
        using var third = Release(9);

        await first.Acquire(default);
        await second.Acquire(default);
        await first.Acquire(default);
        await third.Acquire(default);
        await first.StartAsync(default);

        Assert.Contains("cannot run beside", (await Assert.ThrowsAsync<BadInputException>(() => first.ExecuteTask!)).Message);
    }

    public void Dispose() => _redis?.Dispose();

    private async Task<ClusterStore> Open(string kind)
    {
        if (kind == "redis")
        {
            _redis = await new RedisServer().Start();
            _settings.Cluster.Redis = _redis.Address;
        }
        else
        {
            _settings.Cluster.Postgres = await postgres.NewSchema();
        }

        return await ClusterStore.Open(_settings.Cluster, _ => { }, default);
    }
}
