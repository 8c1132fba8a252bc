using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using RideGrains.Dispatch;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Rides;
using RideGrains.Grains.Storage;
using RideGrains.Grains.Zones;

namespace RideGrains.Grains;

/// <summary>What every ride, cab and zone of a process works with.</summary>
public sealed class Dispatcher(
    City city,
    GrainSettings settings,
    Courier courier,
    IGrainFactory grains,
    IEnumerable<IDispatchListener> listeners,
    [FromKeyedServices("Default")] IGrainStorage storage
)
{
    private readonly IDispatchListener[] _listeners = [.. listeners];

    public City City => city;

    public GrainSettings Settings => settings;

    public Courier Courier => courier;

    public DateTimeOffset Now => settings.Clock.GetUtcNow();

    public IPolicyDesk Policy => grains.GetGrain<IPolicyDesk>(0);

    public IRideDesk Ride(string id) => grains.GetGrain<IRideDesk>(id);

    public ICabDesk Cab(string id) => grains.GetGrain<ICabDesk>(id);

    public IZoneDesk Zone(string id) => grains.GetGrain<IZoneDesk>(id);

    public Stored<T> Record<T>(GrainId grain, string name)
        where T : class => new(storage, grain, name);

    public void Announce(Action<IDispatchListener> what) => Array.ForEach(_listeners, what);
}
