namespace RideGrains.Cli.Hosting;

/// <summary>The consecutive ports of a local cluster: one for Redis, then three for each silo. Silos count from 0.</summary>
internal sealed record ClusterPorts(int Redis, int Silos)
{
    private const int PortsPerSilo = 3;

    public int Count => 1 + PortsPerSilo * Silos;

    public string RedisAddress => $"127.0.0.1:{Redis}";

    public int ForSilos(int silo) => Redis + 1 + PortsPerSilo * silo;

    public int ForClients(int silo) => ForSilos(silo) + 1;

    public int ForProbes(int silo) => ForSilos(silo) + 2;
}
