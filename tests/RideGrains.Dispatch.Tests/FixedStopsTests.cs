using RideGrains.Core.Matching;
using RideGrains.Dispatch.Service;
using static RideGrains.Testing.Town;

namespace RideGrains.Dispatch.Tests;

/// <summary>In the town a cab makes 10 m/s, and a walker 1 m/s.</summary>
public class FixedStopsTests
{
    private static readonly FixedStops Stops = new(
        [
            new FixedStop("behind", "", At(-100)),
            new FixedStop("ahead", "", At(110)) { TakesWheelchairs = false },
            new FixedStop("far", "", At(3000, north: 50)),
        ],
        maxWalkMetres: 400
    );

    [Fact]
    public void The_best_stop_is_the_quickest_from_door_to_door_and_not_the_nearest()
    {
        // 10 s more on foot save 21 s of driving.
        var walks = Best(dropoffEast: 3000)!;

        Assert.Equal(("ahead", "far"), (walks.Pickup.Stop.Id, walks.Dropoff.Stop.Id));
        Assert.Equal((110, 50), (Math.Round(walks.Pickup.Metres), Math.Round(walks.Dropoff.Seconds())));
    }

    [Fact]
    public void A_wheelchair_is_not_sent_to_a_stop_that_it_cannot_use() =>
        Assert.Equal("behind", Best(dropoffEast: 3000, wheelchairs: 1)!.Pickup.Stop.Id);

    [Fact]
    public void Nobody_walks_past_the_limit()
    {
        Assert.NotNull(Best(dropoffEast: 3390));
        Assert.Null(Best(dropoffEast: 3400));
    }

    private static Walks? Best(double dropoffEast, int wheelchairs = 0) =>
        Stops.Best(new Trip("a", Noon, At(0), At(dropoffEast)) { Wheelchairs = wheelchairs }, Town.City.Travel);
}
