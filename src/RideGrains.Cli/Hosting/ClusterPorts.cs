namespace RideGrains.Cli.Hosting;

/// <summary>The consecutive ports of a local cluster: one for the store, then three for each silo. Silos count from 0.</summary>
internal sealed record ClusterPorts(int Store, int Silos)
{
    private const int PortsPerSilo = 3;

    public int Count => 1 + PortsPerSilo * Silos;

    public int ForSilos(int silo) => Store + 1 + PortsPerSilo * silo;

    public int ForClients(int silo) => ForSilos(silo) + 1;

    public int ForProbes(int silo) => ForSilos(silo) + 2;
}
