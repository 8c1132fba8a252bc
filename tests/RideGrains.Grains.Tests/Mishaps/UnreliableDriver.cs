using RideGrains.Contracts;
using RideGrains.Core.Travel;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Mishaps;

/// <summary>A driver who works from the last list that the phone has, and whose messages meet every kind of trouble.</summary>
internal sealed class UnreliableDriver(TestCity test, string id, Random random, GeoPoint start)
{
    private readonly List<Func<Task<Result<CabView>>>> _unsent = [];
    private readonly List<Func<Task<Result<CabView>>>> _sent = [];
    private List<CabStop> _stops = [];
    private GeoPoint _here = start;
    private int _offlineRounds;
    private int _parkedRounds;

    public string Id => id;

    private DateTimeOffset Now => test.Clock.GetUtcNow();

    private IDriverGrain Driver => test.Grains.GetGrain<IDriverGrain>(id);

    public async Task StartShift()
    {
        await test.Cab(id).Report(new CabReport { OnDuty = false, Position = _here.ToPosition() });
        await test.SignOn(id, _here);
    }

    public async Task Act()
    {
        Drive();
        MakeMistake();
        ReportPosition();

        if (_offlineRounds > 0)
        {
            _offlineRounds--;
            return;
        }

        await SendQueue();
    }

    private void Drive()
    {
        if (_parkedRounds > 0)
        {
            _parkedRounds--;
            return;
        }

        var secondsLeft = 30 * (0.6 + random.NextDouble());
        while (_stops is [var stop, ..] && secondsLeft > 0)
        {
            var goal = new Place(stop.Position.ToPoint());
            var needed = test.City.Travel.Between(new Place(_here), goal).Seconds;
            _here = test.City.Travel.TurnPoint(new Place(_here), goal, secondsLeft).Point;
            secondsLeft -= needed;
            if (secondsLeft >= 0)
            {
                Confirm(stop, Now, position: null);
            }
        }
    }

    private void MakeMistake()
    {
        var stop = _stops.Count > 0 ? _stops[random.Next(_stops.Count)] : null;
        var position = _here.ToPosition();
        switch (random.Next(70))
        {
            case 0 or 1 or 2:
                _offlineRounds = random.Next(2, 14);
                break;
            case 3:
                _parkedRounds = random.Next(4, 20);
                break;
            case 4:
                _unsent.Add(() => test.Cab(id).Report(new CabReport { OnDuty = false }));
                break;
            case 5:
                var report = new BreakdownReport { Position = random.Next(2) == 0 ? position : null };
                _unsent.Add(() => Driver.BreakDown(report));
                break;
            case 6 or 7 when stop is not null:
                _unsent.Add(() => Driver.Decline(new DeclinedRide { Ride = stop.Ride }));
                break;
            case 8 or 9 when stop is not null:
                Confirm(stop, Now, position: null);
                break;
            case 10 or 11 when stop is not null:
                Confirm(stop, Now, position);
                break;
            case 12 when stop is not null:
                Confirm(stop, random.Next(2) == 0 ? DateTimeOffset.UnixEpoch : Now.AddYears(1), position: null);
                break;
            case 13 when stop is { Type: StopType.Pickup }:
                Confirm(stop with { Type = StopType.NoShow }, Now, position: null);
                break;
            case 14 or 15 or 16 when _sent.Count > 0:
                _unsent.Add(_sent[random.Next(_sent.Count)]);
                break;
            case 17 when _unsent.Count > 0:
                _unsent.RemoveAt(random.Next(_unsent.Count));
                break;
            case 18:
                _unsent.Reverse();
                break;
        }
    }

    private void ReportPosition()
    {
        var isFalse = random.Next(15) == 0;
        var position = (isFalse ? At(random.Next(-6000, 9000), random.Next(-3000, 3000)) : _here).ToPosition();
        if (_offlineRounds == 0 && random.Next(2) == 0)
        {
            _unsent.Add(() => test.Cab(id).Report(new CabReport { Position = position }));
            return;
        }

        var batch = new PositionBatch
        {
            Positions = new[]
            {
                new TimedPosition { Position = position, At = Now },
            },
        };
        _unsent.Add(() => Driver.ReportPositions(batch));
    }

    private void Confirm(CabStop stop, DateTimeOffset at, Position? position)
    {
        var confirmation = new StopConfirmation
        {
            Ride = stop.Ride,
            Type = stop.Type,
            At = at,
            Position = position,
        };
        _stops.RemoveAll(other => other.Ride == stop.Ride && (other.Type == stop.Type || stop.Type == StopType.NoShow));
        _unsent.Add(() => test.Cab(id).Confirm(confirmation));
    }

    /// <summary>A message that fails stays first in the queue, as an app would keep it.</summary>
    private async Task SendQueue()
    {
        while (_unsent is [var message, ..] && await Ledgers.Survives(message))
        {
            _unsent.RemoveAt(0);
            _sent.Add(message);
        }

        if (_unsent.Count == 0)
        {
            _stops = [.. (await test.Cab(id).Get())!.Stops];
        }
    }
}
