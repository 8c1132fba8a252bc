using RideGrains.Data.Roads.Osm;

namespace RideGrains.Data.Tests.Roads;

public class WayRulesTests
{
    /// <summary>Speeds are in km/h, and 0 is a closed direction. A way is residential unless it says otherwise.</summary>
    [Theory]
    [InlineData("name=High Street", 30, 30)]
    [InlineData("oneway=yes", 30, 0)]
    [InlineData("oneway=-1", 0, 30)]
    [InlineData("oneway=reversible", 0, 0)]
    [InlineData("oneway=yes,oneway:motor_vehicle=no", 30, 30)]
    [InlineData("junction=roundabout", 30, 0)]
    [InlineData("highway=motorway", 90, 0)]
    [InlineData("highway=motorway,oneway=no", 90, 90)]
    [InlineData("highway=footway", 0, 0)]
    [InlineData("highway=service,service=driveway", 0, 0)]
    [InlineData("area=yes", 0, 0)]
    [InlineData("access=private", 0, 0)]
    [InlineData("access=no,motorcar=yes", 30, 30)]
    [InlineData("access=yes,motor_vehicle=agricultural;forestry", 0, 0)]
    [InlineData("access=destination", 30, 30)]
    [InlineData("vehicle:backward=no", 30, 0)]
    [InlineData("maxspeed=25 mph", 40.2, 40.2)]
    [InlineData("maxspeed=50,maxspeed:backward=20 km/h", 50, 20)]
    [InlineData("maxspeed=DE:zone20", 20, 20)]
    [InlineData("maxspeed=signals", 30, 30)]
    [InlineData("maxspeed=0", 30, 30)]
    [InlineData("maxspeed=DE:rural", 100, 100)]
    [InlineData("maxspeed=FR:rural", 80, 80)]
    [InlineData("maxspeed=RO:urban", 50, 50)]
    [InlineData("maxspeed=BE-VLG:rural", 70, 70)]
    [InlineData("maxspeed=GB:nsl_single", 96.6, 96.6)]
    [InlineData("maxspeed=GB:zone20", 32.2, 32.2)]
    [InlineData("maxspeed=DE:zone:20", 20, 20)]
    [InlineData("maxspeed=none", 130, 130)]
    [InlineData("maxspeed=DE:unknown", 30, 30)]
    [InlineData("maxspeed:type=DE:urban", 50, 50)]
    [InlineData("source:maxspeed=sign,zone:maxspeed=DE:20", 20, 20)]
    [InlineData("maxspeed=70,source:maxspeed=DE:rural", 70, 70)]
    [InlineData("maxspeed=70,maxspeed:forward=DE:rural", 100, 70)]
    [InlineData("maxspeed:backward=40,oneway=-1", 0, 40)]
    public void Tags_give_each_direction_its_speed(string text, double forward, double backward)
    {
        Assert.Equal((forward, backward), Speeds(text, isTaxi: true));
        Assert.Equal((forward, backward), Speeds(text, isTaxi: false));
    }

    /// <summary>The speeds are those against the direction of the way.</summary>
    [Theory]
    [InlineData("access=no,psv=yes", 30, 0)]
    [InlineData("motor_vehicle=no,taxi=designated", 30, 0)]
    [InlineData("motor_vehicle=psv", 30, 0)]
    [InlineData("access=no,psv=yes,taxi=no", 0, 0)]
    [InlineData("access=no,bus=yes", 0, 0)]
    [InlineData("taxi=no", 0, 30)]
    [InlineData("oneway=yes,oneway:psv=no", 30, 0)]
    [InlineData("oneway=yes,oneway:bus=no", 0, 0)]
    [InlineData("vehicle:backward=no,taxi:backward=yes", 30, 0)]
    [InlineData("highway=busway", 0, 0)]
    [InlineData("highway=busway,taxi=yes", 30, 0)]
    [InlineData("highway=pedestrian,psv=yes", 10, 0)]
    [InlineData("highway=service,service=driveway,taxi=designated", 15, 0)]
    public void Only_a_licensed_taxi_follows_the_tags_for_taxis(string text, double taxiKmh, double carKmh)
    {
        Assert.Equal(taxiKmh, Speeds(text, isTaxi: true).Backward);
        Assert.Equal(carKmh, Speeds(text, isTaxi: false).Backward);
    }

    private static (double Forward, double Backward) Speeds(string text, bool isTaxi)
    {
        var use = WayRules.UseOf(SketchMap.TagsOf($"highway=residential,{text}"), new AccessRules(isTaxi));
        return (Math.Round(use.ForwardKmh ?? 0, 1), Math.Round(use.BackwardKmh ?? 0, 1));
    }
}
