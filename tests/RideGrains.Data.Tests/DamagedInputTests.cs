using System.Text;
using CsCheck;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Demo;
using RideGrains.Data.Roads;
using RideGrains.Data.Tests.Roads;
using RideGrains.Data.Tests.Tables;
using RideGrains.Data.Tests.Trips;
using RideGrains.Data.Tests.Zones;
using RideGrains.Data.Trips;
using RideGrains.Data.Zones;

namespace RideGrains.Data.Tests;

/// <summary>Whatever is done to a good file, reading it ends with a result or with a message.</summary>
public class DamagedInputTests : FileTests
{
    private const string Csv =
        $"{Header},seats,pool\n\"a\",2015-12-01T19:45:00.5-05:00,{Ends},2,no\r\nb,12/21/2015 7:45 PM,{Ends},,\n";
    private const string Json = """
        {"id":"a","time":1448999190,"pickup":{"lat":40.75,"lon":-73.99},"dropoff":{"lat":"40,76","lon":-73.98}}
        {"id":"b","time":"1 Dec 2015 19:45","pickup":{"lat":40.75,"lon":-73.99},"dropoff":{"lat":40.76,"lon":-73.98}}
        """;

    private static readonly string[] Tokens =
    [
        "\"",
        ",",
        "\n",
        "\r",
        "{",
        "]",
        "<",
        "-",
        ".",
        "0",
        "9999999999",
        "1e308",
        "\\ud800",
        "null",
    ];
    private static readonly Gen<byte[]> Insertion = Gen.OneOf(
        Gen.Byte.Array[0, 3],
        Gen.Int[0, Tokens.Length - 1].Select(index => Encoding.UTF8.GetBytes(Tokens[index]))
    );

    [Theory]
    [InlineData("csv")]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    [InlineData("json")]
    [InlineData("parquet")]
    [InlineData("workbook")]
    [InlineData("fleet")]
    [InlineData("zones")]
    [InlineData("osm")]
    [InlineData("pbf")]
    [InlineData("pbf with locations")]
    [InlineData("graphml")]
    public async Task Damage_causes_no_crash_and_no_hang(string kind)
    {
        var good = await Sample(kind);
        var edit = Gen.Select(Gen.Int.Uniform, Insertion, Gen.Int[0, 9]);
        Read(kind, Write(good));
        foreach (var (number, edits) in edit.Array[1, 4].Cases(300).Index())
        {
            await AssertSurvives(kind, edits.Aggregate(good, Apply), $"Case {number}");
        }
    }

    [Theory]
    [InlineData("\\ud800")]
    [InlineData("1e3081")]
    public async Task A_value_that_cannot_be_decoded_causes_no_crash_anywhere_in_a_zone_file(string value)
    {
        var good = await Sample("zones");
        foreach (var at in Enumerable.Range(0, good.Length))
        {
            await AssertSurvives("zones", Apply(good, (at, Encoding.UTF8.GetBytes(value), 1)), $"At byte {at}");
        }
    }

    [Fact]
    public async Task A_length_that_points_past_the_end_of_a_parquet_footer_causes_no_hang()
    {
        var good = await Sample("parquet");
        var footer = BitConverter.ToInt32(good.AsSpan()[^8..]);
        foreach (var at in Enumerable.Range(good.Length - 8 - footer, footer))
        {
            await AssertSurvives("parquet", Apply(good, (at, [0xFF, 0x7F], 3)), $"At byte {at}");
        }
    }

    private async Task AssertSurvives(string kind, byte[] content, string label)
    {
        var path = Write(content);
        var error = await Task.Run(() => Record.Exception(() => Read(kind, path))).WaitAsync(TimeSpan.FromSeconds(60));
        Assert.True(error is null or BadInputException { InnerException: not OutOfMemoryException }, $"{label}: {error}");
    }

    // Most edits overwrite, which gets past the stated lengths of binary formats.
    private static byte[] Apply(byte[] bytes, (int Where, byte[] Inserted, int Kind) edit)
    {
        var at = (int)((uint)edit.Where % (bytes.Length + 1));
        var removed = edit.Kind switch
        {
            0 => bytes.Length,
            1 => 0,
            2 => 12,
            _ => edit.Inserted.Length,
        };
        return [.. bytes[..at], .. edit.Inserted, .. bytes.Skip(at + removed)];
    }

    private static async Task<byte[]> Sample(string kind) =>
        kind switch
        {
            "gzip" => Gzip(await Sample("csv")),
            "bzip2" => Bzip2(await Sample("csv")),
            "pbf with locations" => SampleMaps.PbfWithLocationsOnWays,
            "parquet" => await ParquetSample.Of(DemoDemand.Stream(DateTimeOffset.UnixEpoch, 60, seed: 1).Take(2)),
            "workbook" => Workbook.Of(
                new Workbook.Sheet("Trips", Header.Split(','), ["a", 46_083.5, 40.75, -73.99, 40.76, -73.98])
            ),
            "pbf" => SampleMaps.Pbf,
            _ => Encoding.UTF8.GetBytes(
                kind switch
                {
                    "csv" => Csv,
                    "json" => Json,
                    "fleet" => "sep=;\nid;lat;lon;seats\na;40,75;-73,99;3\n",
                    "zones" => PolygonZonesTests.ThreeZones,
                    "osm" => SampleMaps.Osm,
                    _ => SampleMaps.GraphMl,
                }
            ),
        };

    private static object Read(string kind, string path) =>
        kind switch
        {
            "fleet" => FleetFile.Read(path, new() { Warn = null }),
            "zones" => Use(ZoneFile.Read(path)),
            "osm" or "pbf" or "pbf with locations" or "graphml" => NetworkFile.Read(path),
            _ => new TripSource([path], new() { Warn = null }).ReadInTimeOrder().ToList(),
        };

    private static List<GeoPoint?> Use(PolygonZones zones) =>
        [.. zones.Neighbours(zones.ZoneOf(default), 5000).Select(zone => zones.Draw(zone, new SeededDraws(1, zone)))];
}
