using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>Knows which cabs take larger parties than the usual one does. Every call is safe to repeat.</summary>
[Alias("ridegrains.fleet")]
public interface IFleetGrain : IGrainWithIntegerKey
{
    [Alias("add")]
    Task Add(SizedCab cab);

    [Alias("remove")]
    Task Remove(string cab);

    [Alias("get")]
    Task<FleetSizes> Get();
}
