using RideGrains.Contracts;
using RideGrains.Dispatch;

namespace RideGrains.Simulation.Drivers;

/// <summary>
/// Drivers who know nothing of the dispatcher's estimates: they drive a <see cref="Street"/> and report where they are.
/// </summary>
public sealed class StreetDrivers(City city, Street street, TimeSpan reportPeriod) : SimulatedDrivers
{
    private readonly List<StreetDriver> _drivers = [];

    public override TimeSpan? ReportPeriod => reportPeriod;

    public override Task DriveUntil(DateTimeOffset now)
    {
        List<Task> driving = [];
        foreach (var driver in _drivers)
        {
            // A parked cab has nothing to report, and simulated drivers are never taken to be silent.
            driver.HasNewOrders |= TakeRerouted(driver.Id);
            if (driver.HasNewOrders || driver.IsOnTheMove)
            {
                driving.Add(driver.DriveUntil(now));
            }
        }

        return Task.WhenAll(driving);
    }

    protected override void Add(ICabGrain grain, CabView cab, DateTimeOffset now) =>
        _drivers.Add(new StreetDriver(city, street, reportPeriod, grain, cab, now));
}
