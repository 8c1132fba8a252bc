using RideGrains.Core.Travel;

namespace RideGrains.Data.Tests.Roads;

public class BarrierTests : SketchMapTests
{
    [Theory]
    [InlineData("barrier=bollard", false, false)]
    [InlineData("barrier=block,foot=yes,bicycle=yes", false, false)]
    [InlineData("barrier=something_new", false, false)]
    [InlineData("barrier=bollard,motor_vehicle=yes", true, true)]
    [InlineData("barrier=bollard,bollard=rising", true, true)]
    [InlineData("barrier=bollard,bollard=rising,access=no,psv=yes", true, false)]
    [InlineData("barrier=bus_trap,bus=yes", false, false)]
    [InlineData("barrier=gate", true, true)]
    [InlineData("barrier=gate,locked=yes", false, false)]
    [InlineData("barrier=lift_gate,access=private", false, false)]
    [InlineData("barrier=lift_gate,access=private,taxi=yes", true, false)]
    [InlineData("barrier=gate,access=no,motorcar=yes", true, true)]
    [InlineData("barrier=toll_booth", true, true)]
    [InlineData("barrier=kerb,kerb=raised", false, false)]
    [InlineData("barrier=kerb,kerb=flush", true, true)]
    [InlineData("highway=traffic_signals", true, true)]
    public void A_barrier_stops_a_cab_by_its_kind_and_its_access_tags(string tags, bool taxiPasses, bool carPasses)
    {
        var map = Block().Node('e', tags);

        Assert.Equal(taxiPasses ? "def" : "dabcf", Ride(Open(map, taxiAccess: true), 'd', 'f'));
        Assert.Equal(carPasses ? "fed" : "fcbad", Ride(Open(map, taxiAccess: false), 'f', 'd'));
    }

    /// <summary>From d it is one block to the near side, and five to the far side.</summary>
    [Theory]
    [InlineData(10.0009, 111.2)]
    [InlineData(10.0011, 556)]
    public void A_rider_beside_a_barrier_is_met_on_that_side(double lon, double metres)
    {
        var travel = Open(Block().Node('e', "barrier=bollard"));
        var rider = travel.Snap(new GeoPoint(-0.001, lon))!.Value;

        Assert.Equal(metres, travel.Between(Pickup(travel, 'd'), rider).Metres, tolerance: 0.15);
    }

    /// <summary>The spurs make junctions of d and f.</summary>
    private static SketchMap Block() => new SketchMap().Ways("def dabcf dg fi");
}
