using Microsoft.Extensions.Hosting;
using RideGrains.Contracts;
using RideGrains.Data.Demo;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Learning;
using RideGrains.Simulation;
using RideGrains.Simulation.Drivers;

namespace RideGrains.Cli.Demo;

/// <summary>
/// The demo's riders and drivers. Each day has one short rush; once its last ride has ended the clock skips to the next evening,
/// so the policy has a new day to learn from every minute or two.
/// </summary>
internal sealed class DemoSimulation(IGrainFactory grains, City city, DemoClock clock, SimulatedDrivers drivers, int seed)
    : BackgroundService
{
    public const int Cabs = 300;

    private const double TripsPerHour = 1500;
    private static readonly TimeSpan Rush = TimeSpan.FromMinutes(25);
    private static readonly TimeSpan Step = TimeSpan.FromMilliseconds(100);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var opening = clock.GetUtcNow();
        await drivers.SignOn(grains, DemoCity.Fleet(Cabs, seed), opening);
        using var timer = new PeriodicTimer(Step);
        for (var day = 1; ; day++)
        {
            await Play(day, opening, timer, stoppingToken);
            var wholeDaysPassed = Math.Floor((clock.GetUtcNow() - opening).TotalDays);
            opening = opening.AddDays(wholeDaysPassed + 1);
        }
    }

    private async Task Play(int day, DateTimeOffset opening, PeriodicTimer timer, CancellationToken stopping)
    {
        // Zones get a moment to get the new day's θ before its first booking.
        clock.RunFrom(opening);
        var rushStart = opening.AddSeconds(10);

        var riders = new SimulatedRiders(grains, new Acceptance(seed));
        var demand = DemoDemand.Stream(rushStart, TripsPerHour, unchecked(seed * 1000 + day), $"day{day}-");
        var trips = new Queue<Core.Matching.Trip>(demand.TakeWhile(trip => trip.Time < rushStart + Rush));
        while (await timer.WaitForNextTickAsync(stopping) && (trips.Count > 0 || await HasOpenRides()))
        {
            var now = clock.GetUtcNow();
            var calls = new List<Task> { drivers.DriveUntil(now) };
            while (trips.TryPeek(out var trip) && trip.Time <= now)
            {
                if (city.Rules.TryAdmit(trips.Dequeue(), city.Travel, out var rider, out _))
                {
                    calls.Add(riders.Book(trip, rider));
                }
            }

            // On a busy machine a call may time out; the next step makes up for it.
            await Task.WhenAll(calls).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // Zones report to the policy once a round.
        var realSecondsOfTwoRounds = 2 * city.Dispatch.RoundSeconds / DemoClock.Speed;
        await Task.Delay(TimeSpan.FromSeconds(Math.Min(5, realSecondsOfTwoRounds)), stopping);
    }

    /// <summary>A city that does not answer may have some.</summary>
    private async Task<bool> HasOpenRides()
    {
        var cityCall = grains.GetGrain<ICityGrain>(0).Get();
        await ((Task)cityCall).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !cityCall.IsCompletedSuccessfully || cityCall.Result.Zones.Any(zone => zone.OpenRides > 0);
    }
}
