using System.Globalization;
using Orleans.Concurrency;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Reservations;

/// <summary>
/// One day's reservations. Like a zone it stores only a journal of ride ids, and asks the rides for the rest; no zone knows of
/// them until they are called up, so however many wait, no round is slower.
/// </summary>
[GrainType("reservations"), Reentrant]
internal sealed class ReservationsGrain(GrainServices services) : Grain, IReservationsGrain, IRemindable, IDisposable
{
    private readonly Timetable _timetable = new();
    private ReservationList _list = null!;
    private DateOnly _day;
    private Guid _fleetEdition;
    private WorkTimer? _timer;

    public static string KeyOf(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var key = this.GetPrimaryKeyString();
        _day = DateOnly.ParseExact(key, "O", CultureInfo.InvariantCulture);
        _list = new ReservationList(services, this.GetGrainId(), _timetable);
        _timer = services.Settings.Stepped ? null : new WorkTimer(this, services.Settings.Tick, CallUpDueRides);
        services.Announce(listener => listener.ReservationsStarted(key));
        return Task.CompletedTask;
    }

    public async Task<Vacancy> Check(Booking booking)
    {
        var city = await CityFor(booking);
        return _timetable.HasRoomFor(city, booking) ? new Vacancy(HasRoom: true) : FullyBooked(city, booking);
    }

    public async Task<Vacancy> Reserve(Booking booking)
    {
        var city = await CityFor(booking);
        if (!_timetable.TryAdd(city, booking))
        {
            return FullyBooked(city, booking);
        }

        await Store(booking);
        return new Vacancy(HasRoom: true);
    }

    public Task Keep(Booking booking)
    {
        _timetable.AddConfirmed(booking);
        return Store(booking);
    }

    public Task Withdraw(string ride)
    {
        _list.Forget(ride);
        return Task.CompletedTask;
    }

    public async Task<DayState> CallUpDueRides()
    {
        await _list.CatchUp();

        // A booking from just before midnight may still be on its way.
        var isOver = services.City.DayOf(services.Now.AddHours(-1)) > _day;
        if (isOver)
        {
            await _list.DeleteIfDone();
        }

        return isOver && _list.IsEmpty ? DayState.Done : DayState.Open;
    }

    public Task ReceiveReminder(string reminderName, TickStatus status)
    {
        var isNeeded = !_list.IsEmpty;
        _list.LookForNewPages();
        return _timer?.SetReminder(isNeeded) ?? Task.CompletedTask;
    }

    public void Dispose() => _timer?.Dispose();

    /// <summary>An entry is safe only once a reminder would bring the grain back for it.</summary>
    private Task Store(Booking booking) => Task.WhenAll(_list.Add(booking), _timer?.SetReminder(true) ?? Task.CompletedTask);

    /// <summary>Brings the timetable up to date, and gives the city at the time of travel.</summary>
    private async Task<City> CityFor(Booking booking)
    {
        if (!services.City.Dispatch.Fleet)
        {
            return services.City;
        }

        await _list.AwaitRecoveryBriefly();
        if (await services.Fleet.List(_fleetEdition) is { } fleet)
        {
            _fleetEdition = fleet.Edition;
            _timetable.Expect(fleet.Expected(services.City));
        }

        return await services.CityAt(booking.WantedAt());
    }

    private Vacancy FullyBooked(City city, Booking booking)
    {
        var pickup = booking.Rider.Pickup.Point;
        var dropoff = booking.Rider.Dropoff.Point;

        // Near a border, the place on the road can lie outside the area that the request was in.
        var hasHours = city.Areas.Cover(pickup) && city.Areas.Cover(dropoff);
        bool IsAllowed(DateTimeOffset opensAt) =>
            opensAt > services.Now.AddMinutes(1)
            && city.DayOf(opensAt) == _day
            && (!hasHours || city.Areas.AreOpen(pickup, dropoff, opensAt));
        return new Vacancy(HasRoom: false, _timetable.NearestShift(city, booking, IsAllowed));
    }
}
