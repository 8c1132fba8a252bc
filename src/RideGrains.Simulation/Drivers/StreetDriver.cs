using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Grains;

namespace RideGrains.Simulation.Drivers;

/// <summary>
/// One of the <see cref="StreetDrivers"/>. It learns of new orders from the answers to its calls, and turns at junctions.
/// </summary>
internal sealed class StreetDriver
{
    /// <summary>Without roads there are no junctions, and a cab can turn this often.</summary>
    private const double ShortestHopSeconds = 3;

    private readonly City _city;
    private readonly Street _street;
    private readonly TimeSpan _reportPeriod;
    private readonly ICabGrain _grain;
    private CabView _cab;
    private DateTimeOffset _reportedAt;

    // The cab is on the hop from one junction to the next, or stands at the second.
    private KnownPlace _from;
    private KnownPlace _to;

    /// <summary>The last ride whose boarding time the driver has waited for.</summary>
    private string? _boarding;

    private Place? _goal;
    private int _legs;
    private double _legFactor;

    public StreetDriver(City city, Street street, TimeSpan reportPeriod, ICabGrain grain, CabView cab, DateTimeOffset now)
    {
        _city = city;
        _street = street;
        _reportPeriod = reportPeriod;
        _grain = grain;
        _cab = cab;
        _from = new KnownPlace(PlaceOf(cab.Position), now);
        _to = _from;
    }

    public string Id => _cab.Id;

    public bool HasNewOrders { get; set; }

    public bool IsOnTheMove => _goal is not null || _from != _to;

    public async Task DriveUntil(DateTimeOffset now)
    {
        while (_to.Time <= now && _goal is { } goal)
        {
            if (_to.Place.Point != goal.Point)
            {
                StartHop(goal);
            }
            else
            {
                await Arrive();
            }
        }

        if (now - _reportedAt >= _reportPeriod)
        {
            await Report(now);
        }
    }

    /// <summary>By the short way, which may cross the 180th meridian.</summary>
    private static double LongitudeBetween(double from, double to, double share)
    {
        var wholeTurns = Math.Round((from - to) / 360);
        return Math.IEEERemainder(double.Lerp(from, to + 360 * wholeTurns, share), 360);
    }

    private void StartHop(Place goal)
    {
        var travel = _street.Traffic.At(_to.Time);
        var next = travel.TurnPoint(_to.Place, goal, ShortestHopSeconds);
        var hop = travel.Between(_to.Place, next);

        // Where no road leads on, the driver finds a way that the map does not have.
        var isStuck = next == _to.Place || !hop.IsReachable();
        _from = _to;
        _to = isStuck ? _to with { Place = goal } : new KnownPlace(next, _to.Time.AddSeconds(hop.Seconds * _legFactor));
    }

    private async Task Arrive()
    {
        // A driver looks at the list before letting anybody in or out.
        if (HasNewOrders)
        {
            Follow(await _grain.Get());
            return;
        }

        if (_cab.Stops is not [var stop, ..])
        {
            _goal = null;
            return;
        }

        if (stop.PickupWindow is { } window && _to.Time < window.From)
        {
            // In short steps, so that new orders are followed meanwhile.
            var nextLook = _to.Time + _reportPeriod;
            _to = _to with { Time = nextLook < window.From ? nextLook : window.From };
            _from = _to;
            return;
        }

        if (stop.Type == StopType.Pickup && _boarding != stop.Ride)
        {
            _boarding = stop.Ride;
            _to = _to with { Time = _to.Time.AddSeconds(_city.Dispatch.BoardingSecondsWith(stop.Wheelchairs)) };
            _from = _to;
            return;
        }

        var answer = await _grain.Confirm(
            new StopConfirmation
            {
                Ride = stop.Ride,
                Type = stop.Type,
                At = _to.Time,
            }
        );
        Follow(answer.Value ?? await _grain.Get());
    }

    private async Task Report(DateTimeOffset now)
    {
        var hopSeconds = (_to.Time - _from.Time).TotalSeconds;
        var share = hopSeconds > 0 ? Math.Min(1, (now - _from.Time).TotalSeconds / hopSeconds) : 1;
        var lat = double.Lerp(_from.Place.Point.Lat, _to.Place.Point.Lat, share);
        var lon = LongitudeBetween(_from.Place.Point.Lon, _to.Place.Point.Lon, share);
        var answer = await _grain.Report(new CabReport { Position = new Position(lat, lon) });
        _reportedAt = now;

        if (_to.Time <= now)
        {
            _to = _to with { Time = now };
            _from = _to;
        }

        Follow(answer.Value);
    }

    private void Follow(CabView? cab)
    {
        _cab = cab ?? _cab;
        HasNewOrders = false;

        var destination = _cab.Stops is [var next, ..] ? next.Position : _cab.HeadTo;
        Place? goal = destination is null ? null : PlaceOf(destination);
        if (goal is not null && goal != _goal)
        {
            _legFactor = _street.FactorOf(Id, _legs++);
        }

        _goal = goal;
    }

    private Place PlaceOf(Position position) => _city.Locate(position.ToPoint()) ?? new Place(position.ToPoint());
}
