using System.Net;

namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>
/// A store, three silos and a gateway as real processes, which reach each other through a network that can be cut.
/// </summary>
internal sealed class FaultCluster : IDisposable
{
    public const string Store = "store";

    /// <summary>The silos listen here, and tell each other 127.0.0.1, where the proxies are.</summary>
    private static readonly IPAddress BehindProxies = IPAddress.Parse("127.0.0.2");

    private readonly RedisServer? _redis;
    private readonly PostgresServer? _postgres;

    public FaultCluster(bool onPostgres, Dictionary<string, string> settings)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The test's network needs Linux.");
        _postgres = onPostgres ? new PostgresServer() : null;
        _redis = onPostgres ? null : new RedisServer();

        var storeProxy = FreePort.Next();
        string[] store = onPostgres
            ? ["--postgres", $"{_postgres!.Connection};Port={storeProxy}"]
            : ["--redis", $"127.0.0.1:{storeProxy}"];
        settings["RideGrains__Host__ListenAddress"] = $"{BehindProxies}";
        ServerProcess Make(string role) => new(role, store) { Environment = settings };
        Silos = [Make("silo"), Make("silo"), Make("silo")];
        Gateway = Make("gateway");

        Network = new Network((fromPort, toPort) => SocketOwners.Of(fromPort, toPort, Servers).Select(NameOf).FirstOrDefault());
        Network.Forward(storeProxy, new IPEndPoint(IPAddress.Loopback, _postgres?.Port ?? _redis!.Port), Store);
        foreach (var silo in Silos)
        {
            Network.Forward(silo.SiloPort, new IPEndPoint(BehindProxies, silo.SiloPort), NameOf(silo));
            Network.Forward(silo.GatewayPort, new IPEndPoint(BehindProxies, silo.GatewayPort), NameOf(silo));
        }
    }

    public IReadOnlyList<ServerProcess> Silos { get; }

    public ServerProcess Gateway { get; }

    public Network Network { get; }

    public IEnumerable<ServerProcess> Servers => Silos.Append(Gateway);

    public string NameOf(ServerProcess server) => server == Gateway ? "gateway" : $"silo-{Silos.ToList().IndexOf(server)}";

    public async Task Start()
    {
        await StartStore();
        await Task.WhenAll(Servers.Select(server => server.Start()));
    }

    public Task StartStore() => _postgres is null ? _redis!.Start() : _postgres.Start();

    public void KillStore()
    {
        _postgres?.Crash();
        _redis?.Process.Kill();
    }

    /// <summary>Waits until the other silos have evicted this one.</summary>
    public async Task EvictionOf(ServerProcess victim)
    {
        foreach (var silo in Silos.Where(silo => silo != victim))
        {
            await Eventually.True(async () => await silo.Metric("ridegrains_silos") < Silos.Count);
        }
    }

    /// <summary>Gives the folder.</summary>
    public string WriteLogs(string name)
    {
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "fault-logs", name)).FullName;
        foreach (var server in Servers)
        {
            File.WriteAllText(Path.Combine(folder, $"{NameOf(server)}.log"), server.Output);
        }

        return folder;
    }

    public void Dispose()
    {
        Servers.ToList().ForEach(server => server.Dispose());
        Network.Dispose();
        _redis?.Dispose();
        _postgres?.Dispose();
    }
}
