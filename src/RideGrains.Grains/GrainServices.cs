using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Pricing;
using RideGrains.Grains.Reservations;
using RideGrains.Grains.Rides;
using RideGrains.Grains.Roads;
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
    LiveRoads roads,
    IGrainFactory grains,
    IEnumerable<IDispatchListener> listeners,
    [FromKeyedServices("Default")] IGrainStorage storage,
    ILedgerWriter? ledger = null
)
{
    private readonly IDispatchListener[] _listeners = [.. listeners];
    private readonly BoundedCache<IInternalZoneGrain> _zones = new(id => grains.GetGrain<IInternalZoneGrain>(id));
    private CityAtMoment? _lastCity;

    public LivePrices Prices => prices;

    public CabChangeSender CabChanges => cabChanges;

    /// <summary>The city with the prices and travel times of this moment.</summary>
    public City City
    {
        get
        {
            var city = prices.City;
            var conditions = roads.Conditions;
            var moment = city.Traffic.VariesByTime ? Now : default;
            var last = _lastCity;
            if (last is null || !last.IsFor(city, moment, conditions))
            {
                last = new CityAtMoment(city, moment, conditions);
                _lastCity = last;
            }

            return last.City;
        }
    }

    /// <summary>The city with today's prices, and the travel times that are expected at a later moment.</summary>
    public async ValueTask<City> CityAt(DateTimeOffset time) =>
        prices.City.At(time, await calls.AnswerOr(roads.ExpectedAt(time), roads.Conditions));

    public LiveRoads Roads => roads;

    public RemoteZones RemoteZones { get; } = new();

    public GrainSettings Settings => settings;

    public BestEffortCalls Calls => calls;

    public BackgroundWork Background => background;

    public ServiceUptime Uptime => uptime;

    /// <summary>Null in a host that keeps none.</summary>
    public ILedgerWriter? Ledger => ledger;

    public DateTimeOffset Now => settings.Clock.GetUtcNow();

    public DateOnly Today => prices.City.DayOf(Now);

    public IInternalPolicyGrain Policy => grains.GetGrain<IInternalPolicyGrain>(0);

    public IFleetGrain Fleet => grains.GetGrain<IFleetGrain>(0);

    /// <summary>The reservations of the day on which a booking travels.</summary>
    public IReservationsGrain ReservationsOf(Booking booking) =>
        grains.GetGrain<IReservationsGrain>(ReservationsGrain.KeyOf(prices.City.DayOf(booking.WantedAt())));

    public IInternalRideGrain Ride(string id) => grains.GetGrain<IInternalRideGrain>(id);

    public IInternalCabGrain Cab(string id) => grains.GetGrain<IInternalCabGrain>(id);

    /// <summary>Zones are few and get most of the calls, so their references are kept.</summary>
    public IInternalZoneGrain Zone(string id) => _zones.Get(id);

    public IInternalZoneGrain ZoneAt(Place place) => Zone(prices.City.Zones.ZoneOf(place.Point));

    public StoredRecord<T> Record<T>(GrainId grain, string name)
        where T : class => new(storage, grain, name);

    public void Announce(Action<IDispatchListener> what) => Array.ForEach(_listeners, what);

    private sealed class CityAtMoment(City priced, DateTimeOffset moment, RoadConditions conditions)
    {
        public City City { get; } = priced.At(moment, conditions);

        public bool IsFor(City city, DateTimeOffset at, RoadConditions roads) =>
            ReferenceEquals(city, priced) && at == moment && ReferenceEquals(roads, conditions);
    }
}
