using RideGrains.Contracts;
using RideGrains.Core.Travel;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests.Mishaps;

/// <summary>One generated day: a short rush with a few cabs, and then the hours that it takes for every ride to end.</summary>
internal sealed class MishapDay(TestCity test, string name, int seed, double failingWrites)
{
    private const int RushRounds = 24;

    private readonly Random _random = new(seed);
    private readonly List<string> _rides = [];
    private readonly RideChecks _checks = new(test);
    private readonly List<UnreliableDriver> _drivers = [];
    private bool _hasFailures;

    private IOperatorGrain Operator => test.Grains.GetGrain<IOperatorGrain>(0);

    /// <param name="correctable">An earlier day, closed by now, whose rides an operator may still adjust.</param>
    public async Task Play(MishapDay? correctable)
    {
        test.Clock.SetUtcNow(new DateTimeOffset(test.Clock.GetUtcNow().Date.AddDays(1).AddHours(8), TimeSpan.Zero));
        for (var cab = 0; cab < 3; cab++)
        {
            _drivers.Add(new UnreliableDriver(test, $"c{cab}", new Random(_random.Next()), Somewhere()));
            await _drivers[cab].StartShift();
        }

        test.Storage.FailAtRandom(seed, failingWrites, "");
        _hasFailures = failingWrites > 0;
        for (var round = 0; round < RushRounds; round++)
        {
            await Task.WhenAll([Book(), Meddle(correctable), .. _drivers.Select(driver => driver.Act())]);
            await Ledgers.Survives(() => test.Rounds());
            await (
                _random.Next(12) == 0
                    ? test.Deactivate(_random.GetItems(["zone", "cab", "ride", "policy", "reservations"], 2))
                    : Task.CompletedTask
            );
            await _checks.Observe(_rides);
        }

        test.Storage.Faults = _ => Fault.None;
        await WindDown();
    }

    public async Task AssertSettled()
    {
        await _checks.Observe(_rides);
        Assert.All(_checks.Latest, ride => Assert.True(RideChecks.HasEnded(ride), $"{ride.Id} is still {ride.Status}."));
        await test.AssertReportsMatch(_checks.Latest);
    }

    /// <summary>The statuses, flags and history events that the day's rides show.</summary>
    public IEnumerable<string> Words() =>
        _checks.Latest.SelectMany(ride =>
            ride.History.Select(entry => entry.Event).Concat(ride.Flags).Append(ride.Status.ToString().ToLowerInvariant())
        );

    /// <summary>Drivers go on for a while, and then some never call again, some for ever, and none confirms anything.</summary>
    private async Task WindDown()
    {
        for (var round = 0; round < 6; round++)
        {
            await Task.WhenAll(_drivers.Select(driver => driver.Act()));
            await test.Rounds();
            await _checks.Observe(_rides);
        }

        await _checks.AssertCabsAgree(_drivers.Select(driver => driver.Id));
        var stubborn = _drivers.Where(_ => _random.Next(3) == 0).ToList();
        for (var step = 0; step < 40 && !_checks.Latest.All(RideChecks.HasEnded); step++)
        {
            test.Clock.Advance(TimeSpan.FromMinutes(20));
            await Task.WhenAll(stubborn.Select(driver => test.Cab(driver.Id).Report(new CabReport())));
            await test.Rounds();
            await _checks.Observe(_rides);
        }

        // A status that a failed write kept from its zone is asked for within ten minutes.
        test.Clock.Advance(TimeSpan.FromMinutes(_hasFailures ? 11 : 0));
        await test.Rounds(2);
        await _checks.AssertCabsAgree(_drivers.Select(driver => driver.Id));
    }

    private async Task Book()
    {
        if (_random.Next(2) == 0)
        {
            return;
        }

        var id = $"{name}r{_rides.Count}";
        var pickup = Somewhere();
        var dropoff = At(2600 + _random.Next(1500), _random.Next(400));
        var request = TestCity.Request(pickup, dropoff) with
        {
            Seats = _random.Next(6) == 0 ? 2 : 1,
            Pool = _random.Next(8) > 0,
            DetourSensitivity = 6 * _random.NextDouble(),
            PickupAt = _random.Next(5) == 0 ? test.Clock.GetUtcNow().AddMinutes(_random.GetItems([2, 5, 9, 70], 1)[0]) : null,
        };

        // A rider repeats a booking until it is acknowledged.
        Result<RideView> answer = new();
        while (!await Ledgers.Survives(async () => answer = await test.Ride(id).Book(request))) { }

        Assert.True(answer.Refusal is null or { Reason: "fully_booked" }, answer.Refusal?.Detail);
        _rides.AddRange(answer.Value is null ? [] : [id]);
    }

    /// <summary>A rider or an operator does something, perhaps twice.</summary>
    private async Task Meddle(MishapDay? correctable)
    {
        if (_rides.Count == 0)
        {
            return;
        }

        var ride = _rides[_random.Next(_rides.Count)];
        var oldRide = correctable?._rides is { Count: > 0 } old ? old[_random.Next(old.Count)] : ride;
        var cab = $"c{_random.Next(3)}";
        var adjustment = new AdjustOrder
        {
            Fare = _random.Next(400) / 100m,
            DriverPay = _random.Next(400) / 100m,
            Note = "goodwill",
        };
        Func<Task>? act = _random.Next(24) switch
        {
            0 => () => test.Ride(ride).Cancel(),
            1 => () => Operator.Abort(ride, new AbortOrder(), "desk"),
            2 => () => Operator.Reassign(ride, new ReassignOrder(), "desk"),
            3 => () => Operator.Reassign(ride, new ReassignOrder { Cab = cab }, "desk"),
            4 => () => Operator.Adjust(ride, adjustment, "desk"),
            5 => () => Operator.Adjust(oldRide, adjustment, "desk"),
            _ => null,
        };
        for (var times = act is null ? 0 : 1 + _random.Next(2); times > 0; times--)
        {
            await Ledgers.Survives(act!);
        }
    }

    private GeoPoint Somewhere() => At(_random.Next(2500), _random.Next(400));
}
