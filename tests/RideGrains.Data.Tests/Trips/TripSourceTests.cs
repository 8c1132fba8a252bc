using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tests.Zones;
using RideGrains.Data.Trips;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Tests.Trips;

public class TripSourceTests : FileTests
{
    private const string At = "2015-12-01 19:45";
    private const string Good = $"good,{At},{Ends}";

    [Theory]
    [InlineData($"a,soon,{Ends}", "bad_time")]
    [InlineData($",{At},{Ends}", "bad_id")]
    [InlineData($"a,{At},0,0,40.76,-73.98", "no_position")]
    [InlineData($"a,{At},40.75,-73.99,NaN,-73.98", "no_position")]
    [InlineData($"a,{At},40.75", "no_position")]
    [InlineData($"a,{At},40.75,-73.99,404.76,-73.98", "bad_position")]
    [InlineData($"a,{At},40.75,1e999,40.76,-73.98", "bad_position")]
    [InlineData($"a,{At},-73.99,40.75,-73.98,40.76", "swapped_position")]
    [InlineData($"a,{At},139.7,35.6,139.8,35.7", "swapped_position")]
    [InlineData($"a,{At},40.75,-73.99,0,-73.98", "too_far")]
    [InlineData($"a,{At},40,75,-73,99,40,76,-73,98", "extra_fields")]
    [InlineData($"\"a,{At},{Ends}", "bad_quotes")]
    [InlineData($"a,{At},{Ends},0", "bad_seats")]
    [InlineData($"a,{At},{Ends},1.5", "bad_seats")]
    [InlineData($"a,{At},{Ends},1,maybe", "bad_pool")]
    [InlineData($"a,{At},{Ends},1,no,-1", "bad_sensitivity")]
    public void A_bad_row_is_counted_at_its_line_and_costs_no_other(string row, string reason)
    {
        var trips = Trips(
            $"{Header},seats,pool,detour_sensitivity\n\n{row}\n\"z\",{At},{Ends},2,No,0.5\n",
            new() { MaxTripMetres = 500_000 }
        );

        Assert.Equal([$"3:{reason}"], Skipped);
        Assert.True(Assert.Single(trips) is { Id: "z", Seats: 2, Pool: false, DetourSensitivity: 0.5 });
    }

    [Fact]
    public void A_last_row_that_was_cut_is_not_read_as_a_shorter_number()
    {
        Assert.Single(Trips($"{Header},fare\n{Good},7\na,{At},40.75,-73.99,40.76,-73.9"));
        Assert.Equal(["3:cut_short"], Skipped);
    }

    [Fact]
    public void Json_rows_fail_alone_and_may_bring_a_column_late()
    {
        const string row = $$"""{"time":"{{At}}","o_lat":1,"o_lon":2,"d_lat":1,"d_lon":3""";
        var trips = Trips($"{row}\n{row},\"d_lat\":2}}\n{string.Concat(Enumerable.Repeat(row + "}\n", 600))}{row},\"seats\":2}}");

        Assert.Equal(["1:bad_json", "2:bad_json"], Skipped);
        Assert.Equal((601, "603", 2), (trips.Count, trips[^1].Id, trips[^1].Seats));
    }

    [Fact]
    public void Rows_that_no_cab_can_serve_join_the_same_tally()
    {
        GeoPoint[] nodes = [new(40.75, -73.99), new(40.76, -73.98), new(40.77, -73.97)];
        var travel = new RoadTravel(new RoadNetwork(nodes, [new Road(0, 1, new Leg(1400, 200))]));
        var rows = Enumerable.Range(1, 9).Select(number => $"{number},{At},{Ends}\n");
        var path = Write(
            $"{Header}\n{string.Concat(rows)}a,{At},0,0,0,0\nb,{At},40.75,-73.99,40.77,-73.97\n"
                + $"c,{At},40.75,-73.99,40.7501,-73.99\nd,{At},40.75,-73.99,40.9,-73.99"
        );

        Assert.Equal(9, Source(null, path).Admit(new RideRules(), travel).Count());
        Assert.Equal(["11:no_position", "12:unreachable", "13:zero_length", "14:off_network"], Skipped);
    }

    [Fact]
    public void A_swap_that_stays_on_land_shows_against_the_network()
    {
        var monaco = new RoadTravel(new RoadNetwork([new(43.73, 7.42), new(43.74, 7.43)], []));
        var source = Source(null, Write($"{Header}\na,{At},7.42,43.73,7.43,43.74"));
        AssertRefused(() => source.Admit(new RideRules(), monaco).ToList(), "look swapped");
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(Header, "has no rows")]
    [InlineData($"{Header}\n{Good}\n\n{Good}", "'good'", "line 2", "line 4")]
    [InlineData($"{Header}\na,{At},-73.99,40.75,-73.98,40.76", "look swapped")]
    [InlineData("time,pickup_lat,pikcup_lon,dropoff_lat,dropoff_lon", "pikcup_lon", "--column pickup_lon=")]
    [InlineData($"{Header},time", "two columns called 'time'")]
    [InlineData($"time,PULocationID,DOLocationID\n{At},1,2", "--zones", "data.cityofnewyork.us")]
    [InlineData("<!DOCTYPE html>", "not CSV")]
    public void A_file_that_gives_no_result_names_the_cause(string text, params string[] words) =>
        AssertRefused(() => Trips(text), words);

    [Fact]
    public void Passengers_take_seats_only_when_the_user_says_so()
    {
        const string text = $"{Header},Passenger Count,seat\n{Good},2,3\n{Good},2,3";
        Dictionary<string, string> columns = new() { ["id"] = "" };

        Assert.Equal([("1", 1), ("2", 1)], Trips(text, new() { Columns = columns }).Select(trip => (trip.Id, trip.Seats)));
        Assert.Contains("--column seats=seat", Assert.Single(Warnings), StringComparison.Ordinal);
        columns["seats"] = "passenger_count";
        Assert.Equal(2, Trips(text, new() { Columns = columns })[0].Seats);
        columns["sets"] = "seat";
        AssertRefused(() => Trips(text, new() { Columns = columns }), "'sets'");
    }

    [Fact]
    public void Placing_in_zones_depends_on_the_seed_and_not_on_other_rows()
    {
        const string text = $"time,pickup_zone,dropoff_zone\n2015-12-01 18:00,1,2\n{At},1,3.0\n{At},1,264";
        var zones = ZoneFile.Read(Write(PolygonZonesTests.ThreeZones, "zones"));
        var options = new TripOptions { Zones = () => zones };
        var trip = Trips(text, options)[1];

        Assert.Equal(("1", "3"), (zones.ZoneOf(trip.Pickup), zones.ZoneOf(trip.Dropoff)));
        Assert.Equal(["4:unknown_zone"], Skipped);
        Assert.Equal([trip], Trips(text, options with { Window = new(From: new(19, 0)) }));
        Assert.NotEqual(trip, Trips(text, options with { Seed = 2 })[1]);
    }

    [Fact]
    public void Several_files_are_numbered_on_and_merged_by_time()
    {
        var late = Write($"{Header[3..]}\n2015-12-01 20:00,{Ends}\n2015-12-01 18:00,{Ends}", "late");
        var early = Write($"{Header[3..]}\n{At},{Ends}".Replace(',', '\t'), "early");

        Assert.Equal(["2", "3", "1"], Source(null, late, early).ReadInTimeOrder().Select(row => row.Trip.Id));
    }
}
