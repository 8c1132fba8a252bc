using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Grains.Tests.Mishaps;
using static RideGrains.Testing.Town;

namespace RideGrains.Grains.Tests;

/// <summary>
/// Bookings, cancellations, driver events, deactivations and storage faults in a seeded order, with every promise checked.
/// </summary>
public sealed class InterleavingTests
{
    private const double Gamma = 0.2;

    private readonly List<string> _rides = [];
    private readonly Dictionary<string, RideView> _seen = [];
    private TestCity _test = null!;
    private Random _random = null!;
    private string[] _drivers = [];

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 4)]
    [InlineData(4, 6)]
    [InlineData(5, 6)]
    [InlineData(6, 10)]
    public async Task Every_ride_has_one_cab_and_one_fare_and_the_ledgers_add_up(int seed, int drivers)
    {
        var city = City.WithRules(rules => rules with { Sir = new SirRule(Gamma) })
            .With(rules => rules with { Fleet = drivers > 0, SilenceSeconds = 600 });
        await using var test = _test = await TestCity.Start(city);
        (_random, _drivers) = (new Random(seed), [.. Enumerable.Range(0, drivers).Select(cab => $"c{cab}")]);
        await Task.WhenAll(_drivers.Select(cab => test.SignOn(cab, At(_random.Next(4000)))));
        test.Storage.FailAtRandom(seed, 0.04, "");
        for (var step = 0; step < 60; step++)
        {
            await Task.WhenAll(
                Enumerable.Range(0, 3).Select(_ => Act()).Append(Drive()).Append(Ledgers.Survives(() => test.Rounds()))
            );
            await (step % 6 == 5 ? test.Deactivate(_random.GetItems(["zone", "cab", "ride", "policy"], 2)) : Task.CompletedTask);
            await Observe();
        }

        test.Storage.Faults = _ => Fault.None;
        for (var round = 0; round < 200 && !_seen.Values.All(RideChecks.HasEnded); round++)
        {
            await Task.WhenAll(_drivers.Select(cab => test.Cab(cab).Report(new CabReport())));
            await Drive();
            await test.Rounds();
            await Observe();
        }

        await test.Rounds(25);
        Assert.All(_seen.Values, ride => Assert.True(RideChecks.HasEnded(ride), $"{ride.Id} is still {ride.Status}."));
        Assert.InRange(
            _seen.Values.Count(ride => ride.Status == RideStatus.Completed && ride.SirHistory.Count > 1),
            2,
            int.MaxValue
        );
        await test.AssertReportsMatch(_seen.Values);
        Assert.All(test.Stops, stop => Assert.Equal(stop.Plan.Id, _seen[stop.Stop.Ride].Cab));
        Assert.All(test.Stops, stop => Assert.InRange(stop.Plan.SeatsTaken(), 0, stop.Plan.Seats));
        Assert.All(test.Stops.Where(stop => stop.Plan.Passengers.Count(rider => rider.Boarded is not null) > 1), stop =>
            Assert.DoesNotContain(stop.Plan.Passengers, rider => rider.Boarded is not null && !rider.Rider.Pool)
        );
        Assert.Distinct(test.Stops.Select(stop => stop.Stop));
    }

    private Task Act() =>
        _random.Next(10) switch
        {
            < 5 => Book(),
            5 when _rides.Count > 0 && _rides[^(1 + _random.Next(Math.Min(8, _rides.Count)))] is var ride => Ledgers.Survives(
                () =>
                    _test.Ride(ride).Cancel()
            ),
            >= 7
                when _drivers.Length > 0 && (_drivers[_random.Next(_drivers.Length)], _random.Next(6) > 0) is var (cab, onDuty) =>
                Ledgers.Survives(() => _test.Cab(cab).Report(new CabReport { OnDuty = onDuty })),
            _ => Task.CompletedTask,
        };

    /// <summary>A rider repeats a booking until it is acknowledged.</summary>
    private async Task Book()
    {
        var (id, pickup, dropoff) = (
            $"r{_rides.Count}",
            At(_random.Next(3000), _random.Next(300)),
            At(3100 + _random.Next(1500), _random.Next(300))
        );
        var (seats, pool, alpha) = (_random.Next(6) == 0 ? 2 : 1, _random.Next(8) > 0, 4 * _random.NextDouble());
        _rides.Add(id);
        while (!await Ledgers.Survives(() => _test.Book(id, pickup, dropoff, seats, pool, alpha))) { }
    }

    private Task<bool[]> Drive() =>
        Task.WhenAll(
            _drivers
                .Select(cab => (Cab: cab, NoShow: _random.Next(15) == 0))
                .ToList()
                .Select(driver =>
                    Ledgers.Survives(async () =>
                    {
                        while (
                            (await _test.Cab(driver.Cab).Get())?.Stops is [var stop, ..] && stop.Eta <= _test.Clock.GetUtcNow()
                        )
                        {
                            var type = driver.NoShow && stop.Type == StopType.Pickup ? StopType.NoShow : stop.Type;
                            await _test
                                .Cab(driver.Cab)
                                .Confirm(
                                    new StopConfirmation
                                    {
                                        Ride = stop.Ride,
                                        Type = type,
                                        At = stop.Eta,
                                    }
                                );
                        }
                    })
                )
        );

    private async Task Observe()
    {
        foreach (var now in await Task.WhenAll(_rides.Select(_test.View)))
        {
            var before = _seen.GetValueOrDefault(now.Id, now);
            Assert.False(now.Fare > (before.Fare ?? now.FareCeiling), $"The fare of {now.Id} rose.");
            Assert.True(
                before.Status != RideStatus.Aboard
                    || (now.Status is RideStatus.Aboard or RideStatus.Completed && now.Cab == before.Cab),
                $"{now.Id} left its cab."
            );
            Assert.True(
                !RideChecks.HasEnded(before) || (before.Status, before.Fare) == (now.Status, now.Fare),
                $"{now.Id} ended twice."
            );

            // Amounts are rounded to the cent.
            Assert.All(now.SirHistory, stage =>
                Assert.True(
                    stage.AddedDetour <= 1e-6
                        || (double)stage.Benefit >= Gamma * (double)now.SoloFare * stage.AddedDetour - 0.011,
                    $"{now.Id}: {stage}"
                )
            );
            _seen[now.Id] = now;
        }
    }
}
