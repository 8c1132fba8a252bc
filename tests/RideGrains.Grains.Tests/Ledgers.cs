using RideGrains.Contracts;

namespace RideGrains.Grains.Tests;

/// <summary>What the tests with faults have in common.</summary>
internal static class Ledgers
{
    /// <summary>Fails this share of the writes whose record's name starts so, half of them after committing.</summary>
    public static void FailAtRandom(this FaultyStorage storage, int seed, double share, params string[] names)
    {
        var random = new Random(seed);
        storage.Faults = name =>
        {
            lock (random)
            {
                return !names.Any(start => name.StartsWith(start, StringComparison.Ordinal)) || random.NextDouble() >= share
                        ? Fault.None
                    : random.Next(2) == 0 ? Fault.Before
                    : Fault.After;
            }
        };
    }

    /// <summary>Whether a call got through. A failing store is the only excuse.</summary>
    public static async Task<bool> Survives(Func<Task> call)
    {
        try
        {
            await call();
            return true;
        }
        catch (Exception error) when (error is IOException or Orleans.Storage.InconsistentStateException)
        {
            return false;
        }
    }

    /// <summary>Each day's report, zone by zone, equals the sums over that day's rides.</summary>
    public static async Task AssertReportsMatch(this TestCity test, IEnumerable<RideView> rides)
    {
        foreach (var day in rides.GroupBy(ride => test.City.DayOf(ride.PickupWindow?.From ?? ride.BookedAt)))
        {
            var report = (await test.Policy.Report(day.Key))!;
            Assert.Equal(
                day.GroupBy(ride => ride.Zone).Select(zone => (zone.Key, (long)zone.Count(), Fares(zone), Pay(zone))).Order(),
                report.Zones.Select(zone => (zone.Key, zone.Value.Requests, zone.Value.Fares, zone.Value.DriverPay)).Order()
            );
            Assert.Equal(Profit(day), report.Total.Profit);
        }
    }

    public static decimal Profit(IEnumerable<RideView> rides) => Fares(rides) - Pay(rides);

    private static decimal Fares(IEnumerable<RideView> rides) => rides.Sum(ride => ride.Fare ?? 0);

    private static decimal Pay(IEnumerable<RideView> rides) => rides.Sum(ride => ride.DriverPay ?? 0);
}
