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
    public void Tags_give_each_direction_its_speed(string text, double forward, double backward)
    {
        Tags tags = new() { ["highway"] = "residential" };
        foreach (var tag in text.Split(',').Select(pair => pair.Split('=')))
        {
            tags[tag[0]] = tag[1];
        }

        var use = WayRules.UseOf(tags);
        Assert.Equal((forward, backward), (Math.Round(use?.ForwardKmh ?? 0, 1), Math.Round(use?.BackwardKmh ?? 0, 1)));
    }
}
