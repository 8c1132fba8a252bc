namespace RideGrains.Testing;

/// <summary>Redis, three silos and a gateway as real processes on loopback.</summary>
public sealed class ClusterProcesses : IDisposable
{
    /// <param name="environment">The settings of every silo and the gateway.</param>
    /// <param name="program">See <see cref="ServerProcess.Program"/>.</param>
    public ClusterProcesses(Dictionary<string, string> environment, string[]? program = null)
    {
        ServerProcess Make(string role) =>
            new(role, "--redis", Redis.Address) { Environment = environment, Program = program ?? ["ridegrains"] };
        Silos = [Make("silo"), Make("silo"), Make("silo")];
        Gateway = Make("gateway");
    }

    public RedisServer Redis { get; } = new();

    public IReadOnlyList<ServerProcess> Silos { get; }

    public ServerProcess Gateway { get; }

    public IEnumerable<ServerProcess> Servers => Silos.Append(Gateway);

    public async Task Start()
    {
        await Redis.Start();
        await Task.WhenAll(Servers.Select(server => server.Start()));
    }

    public void Dispose()
    {
        Servers.ToList().ForEach(server => server.Dispose());
        Redis.Dispose();
    }
}
