using Microsoft.Extensions.Logging;
using Orleans.Runtime.Services;
using Orleans.Services;

namespace RideGrains.Silo.Recovery;

/// <summary>Lets a silo ask each of the others whether it can use the store.</summary>
[Alias("ridegrains.store-witness")]
public interface IStoreWitness : IGrainService
{
    [Alias("contact")]
    Task<StoreContact> Contact();

    /// <summary>Marks the caller as dead in the store, which the caller cannot reach.</summary>
    [Alias("evict")]
    Task Evict(SiloAddress caller);
}

internal sealed class StoreWitness(
    GrainId id,
    Orleans.Runtime.Silo silo,
    ILoggerFactory logs,
    StoreWatch watch,
    IClusterMembershipService cluster
) : GrainService(id, silo, logs), IStoreWitness
{
    public Task<StoreContact> Contact() => Task.FromResult(watch.Contact);

    public Task Evict(SiloAddress caller) => cluster.TryKill(caller);
}

/// <summary>The witnesses of the other silos.</summary>
public sealed class StoreWitnesses(IServiceProvider services, IClusterMembershipService cluster, ILocalSiloDetails self)
    : GrainServiceClient<IStoreWitness>(services)
{
    public IEnumerable<IStoreWitness> All() =>
        cluster
            .CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
            .Where(member => !member.SiloAddress.Equals(self.SiloAddress))
            .Select(member => GetGrainService(member.SiloAddress));

    public Task EvictThisSilo(IStoreWitness witness) => witness.Evict(self.SiloAddress);
}
