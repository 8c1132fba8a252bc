using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Pricing;
using RideGrains.Grains.Rides;
using RideGrains.Grains.Storage;
using RideGrains.Grains.Uptime;
using RideGrains.Grains.Zones;

namespace RideGrains.Grains;

/// <summary>What every grain of a process works with.</summary>
internal sealed class GrainServices(
    LivePrices prices,
    CabChangeSender cabChanges,
    GrainSettings settings,
    BestEffortCalls calls,
    BackgroundWork background,
    ServiceUptime uptime,
    IGrainFactory grains,
    IEnumerable<IDispatchListener> listeners,
    [FromKeyedServices("Default")] IGrainStorage storage,
    ILedgerWriter? ledger = null
)
{
    private readonly IDispatchListener[] _listeners = [.. listeners];

    public City City => prices.City;

    public LivePrices Prices => prices;

    public CabChangeSender CabChanges => cabChanges;

    public GrainSettings Settings => settings;

    public BestEffortCalls Calls => calls;

    public BackgroundWork Background => background;

    public ServiceUptime Uptime => uptime;

    /// <summary>Null in a host that keeps none.</summary>
    public ILedgerWriter? Ledger => ledger;

    public DateTimeOffset Now => settings.Clock.GetUtcNow();

    public DateOnly Today => City.DayOf(Now);

    public IInternalPolicyGrain Policy => grains.GetGrain<IInternalPolicyGrain>(0);

    public IInternalRideGrain Ride(string id) => grains.GetGrain<IInternalRideGrain>(id);

    public IInternalCabGrain Cab(string id) => grains.GetGrain<IInternalCabGrain>(id);

    public IInternalZoneGrain Zone(string id) => grains.GetGrain<IInternalZoneGrain>(id);

    public IInternalZoneGrain ZoneAt(Place place) => Zone(City.Zones.ZoneOf(place.Point));

    public StoredRecord<T> Record<T>(GrainId grain, string name)
        where T : class => new(storage, grain, name);

    public void Announce(Action<IDispatchListener> what) => Array.ForEach(_listeners, what);
}
