using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>Lists the cabs that have signed on. Use the key 0. Every call is safe to repeat, and it never calls back.</summary>
[Alias("ridegrains.fleet")]
public interface IFleetGrain : IGrainWithIntegerKey
{
    [Alias("add")]
    Task Add(ListedCab cab);

    [Alias("remove")]
    Task Remove(string cab);

    /// <summary>Each size once.</summary>
    [Alias("sizes")]
    Task<CabSize[]> Sizes();

    /// <summary>Null when the caller has this edition already.</summary>
    [Alias("list")]
    Task<FleetList?> List(Guid knownEdition);
}
