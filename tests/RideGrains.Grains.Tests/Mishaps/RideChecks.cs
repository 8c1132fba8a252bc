using RideGrains.Contracts;

namespace RideGrains.Grains.Tests.Mishaps;

/// <summary>What always holds, checked from the views alone each time that they are read.</summary>
internal sealed class RideChecks(TestCity test)
{
    public const double Gamma = 0.1;

    private readonly Dictionary<string, RideView> _latest = [];
    private readonly Dictionary<string, decimal> _lowestPromises = [];
    private readonly Dictionary<string, double> _odometers = [];

    public IReadOnlyCollection<RideView> Latest => _latest.Values;

    public static bool HasEnded(RideView ride) =>
        ride.Status is RideStatus.Completed or RideStatus.Cancelled or RideStatus.Rejected;

    public async Task Observe(IEnumerable<string> rides)
    {
        foreach (var ride in await Task.WhenAll(rides.Select(test.View)))
        {
            CheckMoney(ride);
            CheckOutcome(_latest.GetValueOrDefault(ride.Id, ride), ride);
            CheckPlannedStages(ride);
            _latest[ride.Id] = ride;
        }

        foreach (var id in _latest.Values.Select(ride => ride.Cab).OfType<string>().Distinct())
        {
            if (await test.Cab(id).Get() is { } cab)
            {
                Assert.InRange(cab.SeatsTaken, 0, cab.Seats);
                Assert.True(cab.OdometerMetres >= _odometers.GetValueOrDefault(id) - 0.1, $"The odometer of {id} ran backward.");
                _odometers[id] = cab.OdometerMetres;
            }
        }
    }

    /// <summary>Once the store works again, each ride is on the list of its own cab and of no other.</summary>
    public async Task AssertCabsAgree(IEnumerable<string> cabs)
    {
        var views = await Task.WhenAll(cabs.Select(cab => test.Cab(cab).Get()));
        var listed = views.SelectMany(cab => cab!.Stops.Select(stop => (stop.Ride, (string?)cab.Id)).Distinct());
        var held = Latest
            .Where(ride => ride.Status is RideStatus.Assigned or RideStatus.Aboard)
            .Select(ride => (ride.Id, ride.Cab));
        Assert.Equal(held.Order(), listed.Order());
    }

    private static int Count(RideView ride, string historyEvent) => ride.History.Count(entry => entry.Event == historyEvent);

    private static void CheckOutcome(RideView before, RideView now)
    {
        var wasReopened = Count(now, "reopened") > Count(before, "reopened");
        Assert.True(!HasEnded(before) || before.Status == now.Status || wasReopened, $"{now.Id} ended twice.");
        Assert.False(wasReopened && before.Reason is "rider_cancelled" or "aborted", $"{now.Id} reopened.");

        var hasBrokenDown = Count(now, "breakdown") > Count(before, "breakdown");
        var staysInCab = now.Cab == before.Cab && now.Status is RideStatus.Aboard or RideStatus.Completed;
        Assert.True(
            before.Status != RideStatus.Aboard || staysInCab || hasBrokenDown || now.Reason == "aborted",
            $"{now.Id} left its cab."
        );
        Assert.False(now.PickedUpAt < now.BookedAt || now.DroppedOffAt < now.PickedUpAt, $"{now.Id} went back in time.");
    }

    /// <summary>A pickup that is still planned is our own choice. Amounts are rounded to the cent.</summary>
    private static void CheckPlannedStages(RideView ride)
    {
        foreach (var stage in ride.SirHistory.Where(stage => stage.Planned && stage.AddedDetour > 1e-5))
        {
            var owed = Gamma * (double)ride.SoloFare * stage.AddedDetour;
            Assert.True((double)stage.Benefit >= owed - 0.011, $"{ride.Id}: {stage}");
        }
    }

    private void CheckMoney(RideView ride)
    {
        var promise = _lowestPromises.GetValueOrDefault(ride.Id, ride.FareCeiling);
        Assert.False(ride.Fare > promise, $"The fare of {ride.Id} passed a promise.");
        Assert.False(ride.Fare < 0 || ride.DriverPay < 0, $"{ride.Id} has a negative amount.");

        // The whole town is 5 km across, and a run has a few stops.
        Assert.False(ride.DriverPay > 60, $"The pay for {ride.Id} is {ride.DriverPay}.");
        Assert.False(HasEnded(ride) && ride.Status != RideStatus.Completed && ride.Fare > 0 && Count(ride, "adjusted") == 0);
        if (!HasEnded(ride) && ride.Fare is { } fare)
        {
            _lowestPromises[ride.Id] = fare;
        }
    }
}
