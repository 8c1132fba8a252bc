namespace RideGrains.Grains.Tests.Zones;

/// <summary>A zone sees a neighbour on another silo through a copy, and must decide as if both were on one.</summary>
public class NeighboursTests
{
    private const int Cabs = 12;

    [Fact]
    public async Task Three_silos_give_every_rider_the_cab_and_the_times_that_one_does()
    {
        var onOne = await Play(silos: 1);
        var onThree = await Play(silos: 3);

        Assert.InRange(onOne.Count(ride => ride.Cab is not null), 30, onOne.Count);
        Assert.Equal(onOne, onThree);
    }

    private static async Task<List<(string? Cab, DateTimeOffset? PickedUpAt, decimal? Fare)>> Play(short silos)
    {
        var random = new Random(5);
        var city = Town.City.With(rules => rules with { Fleet = true, SilenceSeconds = null });
        await using var test = await TestCity.Start(city, silos: silos);
        for (var cab = 0; cab < Cabs; cab++)
        {
            await test.SignOn($"c{cab}", Town.At(random.Next(6000)));
        }

        List<string> rides = [];
        for (var round = 0; round < 50; round++)
        {
            var pickup = random.Next(6000);
            rides.Add($"r{round}");
            await test.Book(rides[^1], Town.At(pickup), Town.At((pickup + random.Next(1000, 5000)) % 6000));
            await test.Rounds();
            await MakeDueStops(test);
        }

        var views = await Task.WhenAll(rides.Select(test.View));
        return [.. views.Select(view => (view.Cab, view.PickedUpAt, view.Fare))];
    }

    private static async Task MakeDueStops(TestCity test)
    {
        for (var cab = 0; cab < Cabs; cab++)
        {
            var view = await test.Cab($"c{cab}").Get();
            foreach (var stop in view!.Stops.TakeWhile(stop => stop.Eta <= test.Clock.GetUtcNow()))
            {
                await test.Confirm(view.Id, stop.Ride, stop.Type);
            }
        }
    }
}
