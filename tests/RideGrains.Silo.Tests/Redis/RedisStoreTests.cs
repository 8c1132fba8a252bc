using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Storage;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Redis;
using StackExchange.Redis;

namespace RideGrains.Silo.Tests.Redis;

public sealed class RedisStoreTests : StorageContract, IDisposable
{
    private readonly RedisServer _server = new();
    private readonly Settings _settings = new();
    private readonly List<IDisposable> _owned = [];

    public RedisStoreTests() => _settings.Cluster.Redis = _server.Address;

    [Fact]
    public async Task A_server_that_can_lose_writes_is_warned_of()
    {
        await _server.Start();
        Assert.Empty(await (await Connect()).DurabilityWarnings());

        await _server.Start("--appendonly", "yes", "--maxmemory-policy", "allkeys-lru");
        Assert.Collection(
            await (await Connect()).DurabilityWarnings(),
            warning => Assert.Contains("'appendfsync' is 'everysec'", warning),
            warning => Assert.Contains("'maxmemory-policy' is 'allkeys-lru'", warning)
        );

        await _server.Start("--rename-command", "CONFIG", "");
        Assert.Contains("does not show", Assert.Single(await (await Connect()).DurabilityWarnings()));
    }

    [Fact]
    public async Task A_wrong_or_missing_password_is_named_and_not_shown()
    {
        await _server.Start("--requirepass", "right");
        foreach (var password in (string?[])[null, "mistyped"])
        {
            _settings.Cluster.RedisPassword = password;
            var error = await Assert.ThrowsAsync<BadInputException>(Connect);
            Assert.Contains("Cluster:RedisPassword", error.Message);
            Assert.DoesNotContain("mistyped", error.ToString());
        }

        _settings.Cluster.RedisPassword = "right";
        await Connect();
    }

    [Fact]
    public async Task A_server_that_takes_no_writes_is_given_up_on()
    {
        await _server.Start("--maxmemory", "1");
        _settings.Cluster.StartSeconds = 1;

        Assert.Contains("OOM", (await Assert.ThrowsAsync<IOException>(Connect)).Message);
    }

    [Fact]
    public async Task A_full_server_shows_as_full_and_still_lets_a_silo_start()
    {
        await _server.Start("--maxmemory", "16mb", "--save", "");
        var redis = await Connect();
        Assert.InRange((await redis.Measure()).UsedShare!.Value, 0, 0.3);

        await Assert.ThrowsAsync<RedisServerException>(async () =>
        {
            for (var key = 0; key < 10_000; key++)
            {
                await redis.Database.StringSetAsync($"{key}", new string('x', 10_000));
            }
        });

        Assert.InRange((await redis.Measure()).UsedShare!.Value, 0.95, 1.05);
        await redis.Database.ExecuteAsync("CONFIG", "SET", "maxmemory", "15mb");
        await Assert.ThrowsAsync<RedisServerException>(redis.Probe);
        await (await Connect()).Probe();
    }

    public void Dispose()
    {
        _owned.ForEach(part => part.Dispose());
        _server.Dispose();
    }

    protected override async Task Fill() => await (await Connect()).Database.ExecuteAsync("CONFIG", "SET", "maxmemory", "1");

    // The provider as a silo configures it, started without the rest of the silo.
    protected override async Task<IGrainStorage> Reopen()
    {
        await _server.Start();
        var redis = await Connect();
        var services = Host.CreateEmptyApplicationBuilder(null)
            .UseOrleans(silo => silo.UseCluster(redis, _settings))
            .Build()
            .Services;
        var storage = services.GetRequiredKeyedService<IGrainStorage>("Default");
        var lifecycle = ActivatorUtilities.CreateInstance<SiloLifecycleSubject>(services);
        ((ILifecycleParticipant<ISiloLifecycle>)storage).Participate(lifecycle);
        await lifecycle.OnStart(default);
        return storage;
    }

    private async Task<RedisStore> Connect()
    {
        var redis = await RedisStore.Connect(_settings.Cluster, _ => { }, default);
        _owned.Add(redis);
        return redis;
    }
}
