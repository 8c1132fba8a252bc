using RideGrains.Contracts;

namespace RideGrains.Simulation.Drivers;

/// <summary>Drivers who make every stop exactly at its ETA, and report no positions.</summary>
public sealed class PunctualDrivers : SimulatedDrivers
{
    private readonly List<Driver> _drivers = [];

    public override TimeSpan? ReportPeriod => null;

    public override Task DriveUntil(DateTimeOffset now)
    {
        List<Task> driving = [];
        foreach (var driver in _drivers)
        {
            driver.IsListStale |= TakeRerouted(driver.Cab.Id);
            if (driver.IsListStale || driver.IsDue(now))
            {
                driving.Add(driver.DriveUntil(now));
            }
        }

        return Task.WhenAll(driving);
    }

    protected override void Add(ICabGrain grain, CabView cab, DateTimeOffset now) => _drivers.Add(new Driver(grain, cab));

    private sealed class Driver(ICabGrain grain, CabView signedOn)
    {
        public CabView Cab { get; private set; } = signedOn;

        public bool IsListStale { get; set; }

        public bool IsDue(DateTimeOffset now) => Cab.Stops is [var next, ..] && next.Eta <= now;

        public async Task DriveUntil(DateTimeOffset now)
        {
            if (IsListStale)
            {
                Cab = await grain.Get() ?? Cab;
                IsListStale = false;
            }

            while (!IsListStale && IsDue(now))
            {
                var stop = Cab.Stops[0];
                var answer = await grain.Confirm(
                    new StopConfirmation
                    {
                        Ride = stop.Ride,
                        Type = stop.Type,
                        At = stop.Eta,
                    }
                );
                Cab = answer.Value ?? Cab;
                IsListStale = answer.Value is null;
            }
        }
    }
}
