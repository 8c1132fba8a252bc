using RideGrains.Core.Travel;
using RideGrains.Data.Roads;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Tests.Roads;

public sealed class TrafficFileTests : FileTests
{
    private static readonly string Version1 = Repository.PathOf("tests/RideGrains.Data.Tests/Roads/traffic-version1.json");
    private static readonly TimeZoneInfo NewYork = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");
    private static readonly GeoPoint[] Nodes = [new(40.70, -74), new(40.71, -74)];
    private static readonly RoadNetwork Map = new(Nodes, [new Road(0, 1, new Leg(1200, 60)), new Road(1, 0, new Leg(1200, 60))]);

    [Fact]
    public void File_of_version_1_opens_with_its_times()
    {
        var mondayAtEight = new DateTimeOffset(2026, 1, 5, 8, 0, 0, TimeSpan.FromHours(-5));

        var traffic = Open(Version1);

        // Its weights are (0.5, 1) in that hour and else (1, 0); northward its patterns take 100 s and 300 s.
        Assert.Equal(350, Northward(traffic.At(mondayAtEight)), precision: 6);
        Assert.Equal(100, Northward(traffic.At(mondayAtEight.AddHours(1))), precision: 6);
        Assert.Equal(150, Northward(traffic.Usual));
        Assert.Equal(0.23, traffic.Spread);
    }

    [Fact]
    public void File_is_written_as_it_was_read_and_may_be_gzipped_or_have_a_byte_order_mark()
    {
        var plain = Path.Combine(Folder, "copy.json");
        var packed = Path.Combine(Folder, "copy.json.gz");
        var marked = Write("\uFEFF" + File.ReadAllText(Version1));

        TrafficFile.Read(Version1).Write(plain);
        TrafficFile.Read(marked).Write(packed);

        Assert.Equal(File.ReadAllText(Version1).TrimEnd(), File.ReadAllText(plain));
        Assert.Equal(0x1F, File.ReadAllBytes(packed)[0]);
        Assert.Equal(Open(Version1).Fingerprint, Open(packed).Fingerprint);
    }

    [Fact]
    public void File_of_another_map_is_refused_by_the_names_of_both()
    {
        var other = new RoadNetwork(Nodes, [Map.Roads[0], Map.Roads[1] with { Leg = new Leg(1300, 60) }]);

        AssertRefused(() => TrafficLoader.Open(Version1, other, "maps/boston/", NewYork), "two-nodes (2 nodes", "of boston (");
    }

    [Fact]
    public void File_of_another_time_zone_is_refused() =>
        AssertRefused(() => TrafficLoader.Open(Version1, Map, "map", TimeZoneInfo.Utc), "America/New_York", "UTC", "--time-zone");

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "version 2")]
    [InlineData("\"version\":1", "\"version\":\"one\"", "damaged")]
    [InlineData("ridegrains-traffic", "geojson", "not one")]
    [InlineData("\"spread\":0.23,", "", "damaged")]
    [InlineData("\"spread\":0.23", "\"spread\":-1", "spread")]
    [InlineData("\"America/New_York\"", "null", "damaged")]
    [InlineData("America/New_York", "Mars/Olympus", "Mars/Olympus")]
    [InlineData("[300,130]]}", "[300,1", "cut short")]
    [InlineData("[300,130]", "[300]", "each of 2 roads")]
    [InlineData("[300,130]", "null", "each of 2 roads")]
    [InlineData("[150,160]", "[150,-1]", "negative")]
    [InlineData("[0.5,1],", "", "168 hours")]
    [InlineData("[0.5,1]", "[0,0]", "not all 0")]
    [InlineData("[0.5,1]", "[0.5,1e30]", "from 0 to 100")]
    public void Damaged_or_later_file_is_refused_with_the_cause(string before, string after, string cause) =>
        AssertRefused(() => Open(Write(File.ReadAllText(Version1).Replace(before, after, StringComparison.Ordinal))), cause);

    private static Traffic Open(string path) => TrafficLoader.Open(path, Map, "map", NewYork);

    private static double Northward(ITravelModel travel) => travel.Between(new Place(Nodes[0]), new Place(Nodes[1])).Seconds;
}
