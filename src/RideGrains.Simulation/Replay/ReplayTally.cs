using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Simulation.Replay;

/// <summary>The size of a fleet, and the distance that it drove.</summary>
public sealed record FleetUse(int Cabs, double Metres);

/// <summary>Sums up a replay in memory that does not grow with the number of rides.</summary>
public sealed class ReplayTally
{
    private readonly SortedDictionary<string, long> _rejections = new(StringComparer.Ordinal);
    private readonly HashSet<string> _zones = [];
    private readonly Dictionary<string, Load> _occupied = [];
    private double _occupiedMetres;
    private double _seatMetres;
    private double _directMetres;
    private long _appeared;

    public Totals Totals { get; private set; } = new();

    /// <summary>By the minute for which each ride was asked.</summary>
    public SortedDictionary<DateTimeOffset, Totals> Timeline { get; } = [];

    /// <summary>Served riders by their wait in whole seconds, rounded up.</summary>
    public SortedDictionary<long, long> Waits { get; } = [];

    /// <summary>Occupied distance by the seats taken.</summary>
    public SortedDictionary<int, double> MetresByLoad { get; } = [];

    /// <summary>By the minute of booking and the reason.</summary>
    internal Dictionary<(DateTimeOffset Minute, string Reason), long> Refusals { get; } = [];

    internal PickupTally Pickups { get; } = new();

    /// <summary>With anybody aboard.</summary>
    internal CabTimeTally OccupiedTime { get; } = new();

    /// <summary>With more than one ride aboard.</summary>
    internal CabTimeTally SharedTime { get; } = new();

    public void Add(Ride ride)
    {
        var outcome = ride.Outcome();
        _zones.Add(ride.Booking.Ticket.Zone);
        Add(ride.Booking.WantedAt(), ride.Request.Pickup, outcome, ride.Reason);
        if (outcome.Served > 0)
        {
            var wait = (outcome.WaitMilliseconds + 999) / 1000;
            Waits[wait] = Waits.GetValueOrDefault(wait) + 1;
            _directMetres += ride.Booking.Rider.Direct.Metres;
        }
    }

    /// <summary>Counts a request that was refused at booking.</summary>
    public void AddRefused(Trip trip, string reason) =>
        Add(trip.Wish() ?? trip.Time, trip.Pickup, new Totals { Rejected = 1 }, reason);

    public void Add(ServedStop stop)
    {
        var cab = stop.Plan.Id;
        var odometer = stop.At.OdometerMetres;
        var seats = stop.Plan.SeatsTaken();
        if (_occupied.Remove(cab, out var last))
        {
            _occupiedMetres += odometer - last.Odometer;
            _seatMetres += (odometer - last.Odometer) * last.Seats;
            MetresByLoad[last.Seats] = MetresByLoad.GetValueOrDefault(last.Seats) + odometer - last.Odometer;
            OccupiedTime.Add(last.Since, stop.At.Time);
            if (last.Rides > 1)
            {
                SharedTime.Add(last.Since, stop.At.Time);
            }
        }

        if (seats > 0)
        {
            var rides = stop.Plan.Passengers.Count(passenger => passenger.IsAboard);
            _occupied[cab] = new Load(stop.At.Time, odometer, seats, rides);
        }

        _appeared += stop.Plan.Stops.Length == 0 ? 1 : 0;
    }

    /// <param name="fleet">Null when cabs appeared on demand, and so never ran empty.</param>
    public ReplayResult Result(FleetUse? fleet, IReadOnlyList<ReplayDay> days, Currency currency, TimeSpan elapsed)
    {
        var metres = fleet?.Metres ?? _occupiedMetres;
        return new ReplayResult
        {
            Requests = Totals.Requests(),
            Served = Totals.Served,
            ServedShare = Math.Round((double)Totals.Served / Math.Max(1, Totals.Requests()), 4),
            Rejected = Totals.Rejected,
            RejectedByReason = _rejections,
            Currency = currency,
            Fares = currency.FromCents(Totals.FareCents),
            DriverPay = currency.FromCents(Totals.DriverPayCents),
            Profit = currency.FromCents(Totals.ProfitCents()),
            Zones = _zones.Count,
            Cabs = fleet?.Cabs ?? _appeared,
            HasFleet = fleet is not null,
            MeanWaitSeconds = Math.Round(Totals.MeanWaitSeconds(), 1),
            P95WaitSeconds = WaitAtShare(0.95),
            MeanDetour = Math.Round(Totals.MeanDetour(), 4),
            SharedShare = Math.Round(Totals.SharedShare(), 4),
            MeanOccupancy = _occupiedMetres > 0 ? Math.Round(_seatMetres / _occupiedMetres, 3) : 0,
            VehicleKm = Km(metres),
            EmptyKm = Km(Math.Max(0, metres - _occupiedMetres)),
            SavedKm = Km(_directMetres - metres),
            WaitKept = Totals.Punctuality.WaitKeptShare(),
            RideTimeKept = Totals.Punctuality.RideTimeKeptShare(),
            BothKept = Totals.Punctuality.BothKeptShare(),
            PickupEtaErrorSeconds = Totals.Punctuality.MeanPickupErrorSeconds(),
            DropoffEtaErrorSeconds = Totals.Punctuality.MeanDropoffErrorSeconds(),
            Days = days,
            Seconds = Math.Round(elapsed.TotalSeconds, 3),
        };
    }

    // Adding zero turns a negative zero into a plain one.
    private static double Km(double metres) => Math.Round(metres / 1000, 2) + 0.0;

    private void Add(DateTimeOffset bookedAt, GeoPoint pickup, Totals outcome, string? reason)
    {
        var minute = new DateTimeOffset(bookedAt.UtcTicks - bookedAt.UtcTicks % TimeSpan.TicksPerMinute, TimeSpan.Zero);
        Totals += outcome;
        Timeline[minute] = Timeline.TryGetValue(minute, out var totals) ? totals + outcome : outcome;
        Pickups.Add(pickup, outcome);
        if (reason is not null)
        {
            _rejections[reason] = _rejections.GetValueOrDefault(reason) + 1;
            Refusals[(minute, reason)] = Refusals.GetValueOrDefault((minute, reason)) + 1;
        }
    }

    private long WaitAtShare(double share)
    {
        long riders = 0;
        foreach (var (seconds, count) in Waits)
        {
            riders += count;
            if (riders >= share * Totals.Served)
            {
                return seconds;
            }
        }

        return 0;
    }

    /// <summary>What a cab has carried since its last stop.</summary>
    private readonly record struct Load(DateTimeOffset Since, double Odometer, int Seats, int Rides);
}
