using RideGrains.Core.Matching;
using RideGrains.Data.Roads;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

/// <summary>Files with no header, other names, text around their rows, NUL bytes, junk positions, or node ids.</summary>
public class UntidyFilesTests : FileTests
{
    private const string Time = "2026-03-02 08:00:00";
    private const string JsonRow =
        """{"time":"2026-03-02 08:00","pickup":{"lat":40.75,"lon":-73.99},"dropoff":{"lat":40.76,"lon":-73.98}}""";

    private static readonly Trip First = new(
        "1",
        new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero),
        new(40.75, -73.99),
        new(40.76, -73.98)
    );

    private static readonly TripOptions Numbered = new()
    {
        Columns = new Dictionary<string, string>
        {
            ["time"] = "2",
            ["pickup_lat"] = "3",
            ["pickup_lon"] = "4",
            ["dropoff_lat"] = "5",
            ["dropoff_lon"] = "6",
        },
    };

    [Theory]
    [InlineData("", $"pool,{Time},{Ends}")]
    [InlineData("", $"7;{Time};40,75;-73,99;40,76;-73,98")]
    [InlineData("Trips, March\n\n", $"a,{Time},{Ends},")]
    [InlineData("a,b,c,d,e,f\n", $"a,{Time},{Ends}")]
    public void Columns_may_be_given_by_number_and_no_row_is_taken_for_a_header(string above, string row) =>
        Assert.Equal([First, First with { Id = "2" }], Trips($"{above}{row}\n{row}\n", Numbered));

    [Fact]
    public void A_header_of_numbers_counted_from_zero_gives_names()
    {
        Assert.Equal([First], Trips($"0,1,2,3,4,5,6\na,b,{Time},{Ends}\n", Numbered));
    }

    [Fact]
    public void A_missing_header_and_a_number_past_the_last_column_are_named()
    {
        AssertRefused(() => Trips($"{Time},{Ends}\n"), "header row is missing", "--column time=1");
        AssertRefused(() => Trips($"{Time},{Ends}\n", Numbered), "no column 6", "1 to 5");
        AssertRefused(() => Trips($"when,a,b,c,d\n{Time},{Ends}\n"), "Its columns are: when, a");
    }

    [Theory]
    [InlineData("started_on,start_location_lat,start_location_long,end_location_lat,end_location_long")]
    [InlineData("Booked At,Pick-up Point Latitude,Pick-up Point Lng,Drop-off Point Latitude,Drop-off Point Lng")]
    [InlineData("created_date,src_lat,src_lon,dst_lat,dst_lon")]
    [InlineData("rq_time,latOriginStop,lonOriginStop,latDestinationStop,lonDestinationStop")]
    public void Columns_are_found_by_other_names(string header) => Assert.Equal([First], Trips($"{header}\n{Time},{Ends}\n"));

    [Fact]
    public void A_likelier_name_for_the_time_wins() =>
        Assert.Equal([First], Trips($"created_at,pickup_date,o_lat,o_lon,d_lat,d_lon\n2026-04-01 00:00,{Time},{Ends}\n"));

    [Theory]
    [InlineData($"# Exported trips\n// time, pickup_lat\n{JsonRow}\n# more\n{JsonRow}\n", 0)]
    [InlineData($"```jsonl\n{JsonRow}\n{JsonRow}\n```\n", 0)]
    [InlineData($"Here are your trips:\n\n```json\n[\n  // two\n{JsonRow},\n{JsonRow}\n]\n```", 1)]
    [InlineData($"```csv\ntime,o_lat,o_lon,d_lat,d_lon\n{Time},{Ends}\n{Time},{Ends}\n```\n", 0)]
    [InlineData($"extra,time,o_lat,o_lon,d_lat,d_lon\n{{}},{Time},{Ends}\n{{}},{Time},{Ends}\n", 0)]
    public void Comments_and_code_fences_are_no_rows(string text, int warnings)
    {
        Assert.Equal([First, First with { Id = "2" }], Trips(text));
        Assert.Empty(Skipped);
        Assert.Equal(warnings, Warnings.Count);
    }

    [Fact]
    public void A_line_of_json_keeps_its_number_below_comments()
    {
        Trips($"# one\n# two\n{JsonRow}\n{{oops\n");

        Assert.Equal(["4:bad_json"], Skipped);
    }

    [Fact]
    public void A_nul_byte_costs_at_most_its_own_row()
    {
        var trips = Trips(
            $"{Header},note\0\na,{Time},{Ends},\0\nb,{Time},40.7\0,-73.99,40.76,-73.98,\nc\0,{Time},{Ends},\nd,{Time},{Ends},\n"
        );

        Assert.Equal(["a", "d"], trips.Select(trip => trip.Id));
        Assert.Equal(["3:bad_position", "4:bad_id"], Skipped);
    }

    [Theory]
    [InlineData($"{Header}\n1,{Time},{Ends}\n", 3)]
    [InlineData($"{JsonRow}\n", 2)]
    public void The_nul_bytes_that_a_crash_leaves_at_the_end_get_a_warning(string text, int line)
    {
        Assert.Equal([First], Trips(text + new string('\0', 600_000)));
        Assert.Contains($"line {line}: NUL bytes", Assert.Single(Warnings));
    }

    [Fact]
    public void Positions_near_zero_are_junk_unless_the_whole_town_is_there()
    {
        const string NearZero = "0.0031,-0.0012,0.0412,0.0093";
        var options = new TripOptions { SkipsNearZero = true };

        Assert.Equal(2, Trips($"{Header}\na,{Time},{NearZero}\nb,{Time},{NearZero}\n", options).Count);
        var real = Trips($"{Header}\na,{Time},{NearZero}\nb,{Time},{Ends}\nc,{Time},40.75,-73.99,-0.5,1.2\n", options);

        Assert.Equal("b", Assert.Single(real).Id);
        Assert.Equal(["2:no_position", "4:no_position"], Skipped);
    }

    [Theory]
    [InlineData("folder")]
    [InlineData("osm")]
    [InlineData("graphml")]
    public void Trips_between_nodes_are_placed_by_the_networks_own_ids(string kind)
    {
        var map = kind switch
        {
            "folder" => Path.GetDirectoryName(Write("id,lat,lon\n20,40.76,-73.98\n10,40.75,-73.99\n", "nodes.csv"))!,
            "osm" => Write(
                """
                <osm><node id="10" lat="40.75" lon="-73.99"/><node id="20" lat="40.76" lon="-73.98"/>
                <way id="1"><nd ref="10"/><nd ref="20"/><tag k="highway" v="residential"/></way></osm>
                """,
                "map"
            ),
            _ => Write(
                """
                <graphml><graph><node id="20"><data key="y">40.76</data><data key="x">-73.98</data></node>
                <node id="10"><data key="y">40.75</data><data key="x">-73.99</data></node></graph></graphml>
                """,
                "map"
            ),
        };
        const string Text = $"time,pickup_node,dropoff_node\n{Time},10,20.0\n{Time},10,30\n{Time},,20\n";

        Assert.Equal([First], Trips(Text, new TripOptions { Nodes = () => NetworkFile.ReadNodes(map) }));
        Assert.Equal(["3:unknown_node", "4:no_position"], Skipped);
        AssertRefused(() => Trips(Text), "node ids", "--network");
    }
}
