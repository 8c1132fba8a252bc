using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Roads;

namespace RideGrains.Data.Tests.Roads;

public class TurnRestrictionTests : SketchMapTests
{
    /// <summary>From h to d is a left turn at e. The slow way round is h-g-d.</summary>
    [Theory]
    [InlineData("restriction=no_left_turn", true, "hgd")]
    [InlineData("restriction=no_left_turn,except=bicycle;hgv", true, "hgd")]
    [InlineData("restriction=no_left_turn,except=bicycle; psv", true, "hed")]
    [InlineData("restriction=no_left_turn,except=bicycle; psv", false, "hgd")]
    [InlineData("restriction=no_left_turn,except=taxi", true, "hed")]
    [InlineData("restriction=no_left_turn,except=bus", true, "hgd")]
    [InlineData("restriction=no_left_turn,except=motorcar", false, "hed")]
    [InlineData("restriction:motorcar=no_left_turn", true, "hgd")]
    [InlineData("restriction:taxi=no_left_turn", true, "hgd")]
    [InlineData("restriction:taxi=no_left_turn", false, "hed")]
    [InlineData("restriction=no_left_turn,restriction:psv=none", true, "hed")]
    [InlineData("restriction:hgv=no_left_turn", true, "hed")]
    [InlineData("type=restriction:hgv,restriction=no_left_turn", true, "hed")]
    [InlineData("type=restriction:motorcar,restriction=no_left_turn", true, "hgd")]
    [InlineData("restriction=no_left_turn_on_red", true, "hed")]
    [InlineData("restriction:conditional=no_left_turn @ (07:00-09:00)", true, "hed")]
    [InlineData("type=route", true, "hed")]
    public void A_restriction_binds_the_vehicles_that_it_names(string tags, bool isTaxi, string expected)
    {
        var map = new SketchMap().Ways("he ed").Ways("hg gd", "maxspeed=10").Restriction(tags, "he", "e", "ed");

        Assert.Equal(expected, Ride(Open(map, isTaxi), 'h', 'd'));
    }

    [Fact]
    public void A_forbidden_turn_leaves_the_others_open()
    {
        var travel = Open(Crossroads().Restriction("restriction=no_left_turn", "he", "e", "ed"));

        Assert.Equal("hgd", Ride(travel, 'h', 'd'));
        Assert.Equal("hef", Ride(travel, 'h', 'f'));
        Assert.Equal("bed", Ride(travel, 'b', 'd'));
        Assert.Equal("deh", Ride(travel, 'd', 'h'));
    }

    [Fact]
    public void A_mandatory_turn_forbids_the_others()
    {
        var travel = Open(Crossroads().Restriction("restriction=only_straight_on", "he", "e", "eb"));

        Assert.Equal("heb", Ride(travel, 'h', 'b'));
        Assert.Equal("hgd", Ride(travel, 'h', 'd'));
        Assert.Equal("hebef", Ride(travel, 'h', 'f'));
    }

    [Fact]
    public void No_entry_has_several_ways_from()
    {
        var travel = Open(Crossroads().Restriction("restriction=no_entry", "he eb", "e", "ed"));

        Assert.Equal("hgd", Ride(travel, 'h', 'd'));
        Assert.Equal("befed", Ride(travel, 'b', 'd'));
    }

    [Fact]
    public void Where_a_way_runs_through_the_junction_the_sign_says_which_turn_is_meant()
    {
        var map = new SketchMap().Ways("he def").Restriction("restriction=no_left_turn", "he", "e", "def");

        Assert.Equal("hefed", Ride(Open(map), 'h', 'd'));
        Assert.Equal("hef", Ride(Open(map), 'h', 'f'));
    }

    /// <summary>North on g-d, across, and south on f-i is a U-turn between two carriageways.</summary>
    [Theory]
    [InlineData("def", "def")]
    [InlineData("de fe", "de fe")]
    [InlineData("de fe", "fe de")]
    public void A_restriction_via_ways_binds_only_those_who_drive_all_of_it(string ways, string via)
    {
        var map = new SketchMap().Ways(ways).Ways("gd da abc cf fi ihg", "oneway=yes").Ways("fk", "maxspeed=1");
        var travel = Open(map.Restriction("restriction=no_u_turn", "gd", via, "fi"));

        Assert.Equal("gdabcfi", Ride(travel, 'g', 'i'));
        Assert.Equal("gdefk", Ride(travel, 'g', 'k'));
        Assert.Equal("gdef", Ride(travel, 'g', 'f'));
    }

    [Fact]
    public void A_mandatory_turn_via_a_way_binds_from_its_start()
    {
        var map = new SketchMap().Ways("gd da de eb ef").Restriction("restriction=only_straight_on", "gd", "de", "ef");

        Assert.Equal("gdefeda", Ride(Open(map), 'g', 'a'));
        Assert.Equal("gdefeb", Ride(Open(map), 'g', 'b'));
        Assert.Equal("adeb", Ride(Open(map), 'a', 'b'));
    }

    [Theory]
    [InlineData("he", "e", "missing")]
    [InlineData("he", "b", "eb")]
    [InlineData("he", "hg", "eb")]
    [InlineData("he", "e", "ec")]
    public void A_restriction_that_cannot_be_driven_is_ignored(string from, string via, string to)
    {
        var map = Crossroads().Ways("ec", "access=no").Restriction("restriction=only_straight_on", from, via, to);

        Assert.Equal("hed", Ride(Open(map), 'h', 'd'));
    }

    [Fact]
    public void A_restricted_junction_is_reached_and_left_by_the_shortest_way()
    {
        var map = Crossroads().Restriction("restriction=no_left_turn", "he", "e", "ed");
        var travel = Open(map.Restriction("restriction=no_left_turn", "ed", "e", "eb"));

        Assert.All("bdfh", end => Assert.Equal($"{end}e", Ride(travel, end, 'e')));
        Assert.All("bdfh", end => Assert.Equal($"e{end}", Ride(travel, 'e', end)));
    }

    [Fact]
    public void A_cab_that_stops_or_turns_in_the_junction_is_still_bound()
    {
        var travel = Open(Crossroads().Restriction("restriction=no_left_turn", "he", "e", "ed"));
        var turnPoint = travel.TurnPoint(Pickup(travel, 'h'), Dropoff(travel, 'b'), seconds: 5);

        Assert.Equal(SketchMap.PointOf('e'), turnPoint.Point);
        Assert.Equal("eb", SketchMap.Spell(travel.Path(turnPoint, Dropoff(travel, 'b'))));
        Assert.Equal(333.6, travel.Between(turnPoint, Dropoff(travel, 'd')).Metres);
        Assert.Equal(333.6, travel.Between(Dropoff(travel, 'e'), Dropoff(travel, 'd')).Metres);
    }

    [Fact]
    public void A_place_that_was_stored_under_another_map_is_found_by_its_point()
    {
        var travel = Open(Crossroads().Restriction("restriction=no_left_turn", "he", "e", "ed"));
        var stored = new Place(SketchMap.PointOf('e'), Node: 99);

        Assert.Equal(111.2, travel.Between(stored, Dropoff(travel, 'd')).Metres);
    }

    [Fact]
    public void A_trip_within_a_restricted_junction_has_no_length()
    {
        var travel = Open(Crossroads().Restriction("restriction=no_left_turn", "he", "e", "ed"));
        var trip = new Trip("a", DateTimeOffset.UnixEpoch, SketchMap.PointOf('e'), SketchMap.PointOf('e'));

        Assert.False(new RideRules().TryAdmit(trip, travel, out _, out var fault));
        Assert.Equal(TripFault.ZeroLength, fault);
    }

    [Fact]
    public void A_restriction_changes_the_fingerprint_but_not_the_drawing()
    {
        var plain = NetworkFile.Read(Write(Crossroads().ToString()));
        var restricted = NetworkFile.Read(Write(Crossroads().Restriction("restriction=no_u_turn", "he", "e", "he").ToString()));

        Assert.NotEqual(plain.Fingerprint, restricted.Fingerprint);
        Assert.Equal(plain.Streets().Count(), restricted.Streets().Count());
    }

    /// <summary>Four arms around e, and a slow way round from h to d.</summary>
    private static SketchMap Crossroads() => new SketchMap().Ways("he ed eb ef").Ways("hg gd", "maxspeed=20");
}
