using System.Text;
using RideGrains.Core.Travel;
using RideGrains.Data.Roads;

namespace RideGrains.Data.Tests.Roads;

public class NetworkFileTests : FileTests
{
    private static readonly Place West = new(new GeoPoint(0, 10));
    private static readonly Place East = new(new GeoPoint(0, 10.001));

    [Fact]
    public void Ways_become_merged_roads_within_the_connected_part()
    {
        var travel = new RoadTravel(NetworkFile.Read(Write(SampleMaps.Osm)));

        // East: 55.6 m at 10 km/h and 55.6 m at 20. Back: two diagonals of 78.6 m at 50.
        Assert.Equal(new Leg(111.2, 30), travel.Between(West, East));
        var westDropoff = ((ITravelModel)travel).SnapDropoff(West.Point)!.Value;
        Assert.Equal(new Leg(157.3, 11.3), travel.Between(East, westDropoff));
        Assert.Equal([East.Point, new GeoPoint(0.0005, 10.0005), West.Point], travel.Path(East, westDropoff));

        // Nodes 1, 3, 7 and 8, five that cut the 1,001 m to 8 into pieces under 200 m, and a copy of 1 for cabs from 4.
        Assert.Equal(10, travel.Network.Nodes.Count);
        Assert.NotNull(travel.Snap(new GeoPoint(0, 10.0055)));
    }

    [Fact]
    public void Every_form_of_a_map_gives_the_same_network()
    {
        byte[][] forms =
        [
            SampleMaps.Pbf,
            SampleMaps.PbfWithLocationsOnWays,
            Bzip2(Encoding.UTF8.GetBytes(SampleMaps.Osm)),
            Gzip(Encoding.UTF8.GetBytes("\n" + SampleMaps.Osm)),
            Encoding.Unicode.GetBytes(SampleMaps.Osm),
        ];
        var expected = NetworkFile.Read(Write(SampleMaps.Osm)).Fingerprint;

        Assert.All(forms, form => Assert.Equal(expected, NetworkFile.Read(Write(form)).Fingerprint));
    }

    [Fact]
    public void GraphML_keeps_its_own_lengths_times_and_shapes()
    {
        var travel = TravelLoader.Open(Write(SampleMaps.GraphMl));

        // 200 m at the mean of 30 and 50 km/h.
        Assert.Equal(new Leg(200, 18), travel.Between(West, East));
        Assert.Equal(new Leg(120, 33.3), travel.Between(East, West));
        Assert.Equal(new GeoPoint(0.0005, 10.0005), travel.Path(West, East)[1]);
    }

    /// <summary>The edge is 200 m long.</summary>
    [Theory]
    [InlineData("<data key='maxspeed'>DE:rural</data>", 7.2)]
    [InlineData("<data key='maxspeed:backward'>20</data><data key='reversed'>True</data>", 36)]
    [InlineData("<data key='maxspeed:backward'>20</data><data key='reversed'>False</data>", 18)]
    public void GraphML_has_implicit_and_directed_limits(string data, double seconds)
    {
        var map = SampleMaps.GraphMl.Replace("<data key=\"d4\">", $"{data}<data key='d4'>", StringComparison.Ordinal);

        Assert.Equal(seconds, TravelLoader.Open(Write(map)).Between(West, East).Seconds);
    }

    [Theory]
    [InlineData(">10<", ">583000.5<", "line 7", "EPSG:4326")]
    [InlineData("target=\"b\"", "target=\"c\"", "'c'")]
    [InlineData(">120<", ">-1<", "length", "'-1'")]
    [InlineData("source=\"b\"", "source=\"a\"", "there and back")]
    [InlineData("</graphml>", "", "end of file")]
    [InlineData("graphml", "html", "not OpenStreetMap")]
    [InlineData(">200<", ">&outside;<", "entity")]
    public void A_bad_map_is_refused_with_its_cause(string good, string bad, params string[] words) =>
        AssertRefused(() => NetworkFile.Read(Write(SampleMaps.GraphMl.Replace(good, bad, StringComparison.Ordinal))), words);

    [Fact]
    public void A_binary_map_is_held_to_its_limits()
    {
        AssertRefused(() => NetworkFile.Read(Write(SampleMaps.Pbf[..^5])), "cut short");
        AssertRefused(() => NetworkFile.Read(Write([.. SampleMaps.Pbf, 0x7F, 0, 0, 0])), "the limit is 65536");
    }

    [Fact]
    public void A_folder_is_read_like_any_table_and_must_be_whole()
    {
        Write("id;lat;lon\na;0;10\nb;0;10,001\n", "nodes.csv");
        AssertRefused(() => NetworkFile.Read(Folder), "edges.csv");
        Write("from;to;length_m;travel_time_s\na;b;1.200;30,5\n", "edges.csv");
        Assert.Equal(new Leg(1200, 30.5), TravelLoader.Open(Folder).Between(West, East));
        Write("from;to;length_m;travel_time_s\na;b;1,200;30\n", "edges.csv");
        AssertRefused(() => NetworkFile.Read(Folder), "line 2", "decimals or thousands");
        Write("from,to,length_m,travel_time_s\na,c,1,1\n", "edges.csv");
        AssertRefused(() => NetworkFile.Read(Folder), "line 2", "'c'");
    }

    /// <summary>By road it is somewhat farther than by air, at the speeds of a town.</summary>
    [Theory]
    [InlineData("midtown-manhattan-2025-01-25.osm.pbf", 40.7580, -73.9855, 40.7527, -73.9772)]
    [InlineData("monaco.osm.pbf", 43.7394, 7.4271, 43.7276, 7.4155)]
    [InlineData("nootdorp-osmnx.graphml", 52.0450, 4.3960, 52.0400, 4.3800)]
    public void Real_maps_join_their_landmarks(string file, double fromLat, double fromLon, double toLat, double toLon)
    {
        var travel = TravelLoader.Open(RealData.PathOf($"osm/{file}"));
        var (from, to) = (travel.Snap(new GeoPoint(fromLat, fromLon))!.Value, travel.Snap(new GeoPoint(toLat, toLon))!.Value);
        var (leg, line) = (travel.Between(from, to), travel.Path(from, to));

        Assert.InRange(leg.Metres / from.Point.MetresTo(to.Point), 1, 2.5);
        Assert.InRange(leg.Metres / leg.Seconds * 3.6, 20, 60);
        Assert.Equal(leg.Metres, line.Zip(line.Skip(1), (a, b) => a.MetresTo(b)).Sum(), tolerance: 5);
    }
}
