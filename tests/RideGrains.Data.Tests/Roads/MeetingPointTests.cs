using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Tests.Roads;

public class MeetingPointTests : SketchMapTests
{
    /// <summary>At e, but a little toward the street at b.</summary>
    private static readonly GeoPoint NearE = new(-0.0009, 10.001);

    [Theory]
    [InlineData("tunnel=yes", "b")]
    [InlineData("highway=motorway,oneway=no", "b")]
    [InlineData("highway=motorway_link", "b")]
    [InlineData("highway=trunk,motorroad=yes", "b")]
    [InlineData("highway=trunk", "e")]
    [InlineData("tunnel=no", "e")]
    [InlineData("tunnel=building_passage", "e")]
    public void Riders_are_not_met_where_they_cannot_stand_but_cabs_are_found_there(string tags, string expected)
    {
        var roads = Open(new SketchMap().Ways("da ab bc cf bj").Ways("de ef eh", tags));

        foreach (var travel in new[] { roads, roads.Slowed(2) })
        {
            Assert.Equal(expected, SketchMap.Spell([travel.Snap(NearE)!.Value.Point]));
            Assert.Equal(expected, SketchMap.Spell([travel.SnapDropoff(NearE)!.Value.Point]));
            Assert.Equal("e", SketchMap.Spell([travel.Locate(NearE)!.Value.Point]));
        }
    }

    [Fact]
    public void Rides_go_through_a_tunnel_but_do_not_start_at_its_one_way_mouth()
    {
        var map = new SketchMap().Ways("dabcf dg fi").Ways("de", "oneway=yes").Ways("ef", "oneway=yes,tunnel=yes");

        Assert.Equal("def", Ride(Open(map), 'd', 'f'));
        Assert.NotEqual(SketchMap.PointOf('e'), Pickup(Open(map), 'e').Point);
    }

    [Fact]
    public void A_cab_does_not_turn_round_in_a_tunnel()
    {
        var travel = Open(new SketchMap().Ways("ad kl").Ways("defk", "tunnel=yes"));
        var inside = travel.TurnPoint(Pickup(travel, 'd'), Dropoff(travel, 'k'), seconds: 1);

        Assert.Equal("efkfed", SketchMap.Spell(travel.Path(inside, Dropoff(travel, 'd'))));
    }

    [Fact]
    public void A_map_without_a_street_is_refused() =>
        AssertRefused(() => Open(new SketchMap().Ways("de", "tunnel=yes")), "only motorways and tunnels");

    [Theory]
    [InlineData("tunnel", "yes", false)]
    [InlineData("tunnel", "['building_passage', 'yes']", false)]
    [InlineData("tunnel", "nan", true)]
    [InlineData("highway", "['primary', 'motorway_link']", false)]
    public void GraphML_has_the_same_rule(string key, string value, bool allowsRiders)
    {
        var data = $"<data key='{key}'>{value}</data>";
        var spur = $"""
            <node id="c"><data key="d0">0</data><data key="d1">10.002</data></node>
            <edge source="b" target="c">{data}</edge><edge source="c" target="b">{data}</edge></graph>
            """;
        var network = NetworkFile.Read(Write(SampleMaps.GraphMl.Replace("</graph>", spur, StringComparison.Ordinal)));

        Assert.Equal(3, network.Nodes.Count);
        Assert.Equal(allowsRiders ? 10.002 : 10.001, new RoadTravel(network).Snap(new GeoPoint(0, 10.002))!.Value.Point.Lon);
    }
}
