using System.Globalization;
using System.IO.Compression;
using System.Text;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Files;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

/// <summary>The same two trips, saved in the ways that people and programs save them.</summary>
public class SavedFormsTests : FileTests
{
    private const string First = $"Zoë,2015-12-01T19:45:00,{Ends}";
    private const string Second = "b,2015-12-01T19:46:30,40.7,-74.0,40.8,-73.95";
    private const string Clean = $"{Header}\n{First}\n{Second}\n";
    private const string FirstJson = """
        {"id":"Zo\u00eb","time":"2015-12-01T19:45:00","pickup":{"lat":40.75,"lng":-73.99},"dropoff":{"lat":"40.76","lng":-73.98}}
        """;

    private const string SecondJson = """
        {"dropoff":{"lat":40.8,"lng":-73.95},"pickup":{"lng":-74,"lat":40.7},"time":1448999190,"id":"b","x":["}"],"seats":null}
        """;

    private static readonly Trip[] Expected =
    [
        new("Zoë", new(2015, 12, 1, 19, 45, 0, TimeSpan.Zero), new GeoPoint(40.75, -73.99), new GeoPoint(40.76, -73.98)),
        new("b", new(2015, 12, 1, 19, 46, 30, TimeSpan.Zero), new GeoPoint(40.7, -74), new GeoPoint(40.8, -73.95)),
    ];

    public static TheoryData<string> Texts =>
        [
            Clean.TrimEnd(),
            Clean.Replace(',', '\t'),
            Clean.Replace(',', '|').Replace('\n', '\r'),
            Clean.Replace(',', ';').Replace('.', ','),
            Clean.Replace(",", " ,\u00A0").Replace("-7", "\u22127"),
            "sep=;\r\n" + Clean.Replace(',', ';'),
            "Trips, by time\n\"Exported\";today\n,,,\n" + Clean,
            $"{Header}\r\n\r\n{First},,\r,,,,,\n# a note\n\uFEFF{Header}\n{Second},late\r\r\n\u001A",
            $"\"{Clean.TrimEnd().Replace(",", "\", \"").Replace('.', ',').Replace("\n", "\"\n\"")}\"",
            $"note,{Header}\n\"two\nlines, \"\"quoted\"\"\",{First}\n5\" tall,{Second}\n",
            $"{Header},comment\n{First}\n{Second},x\n",
            $"Ride ID,Pick-up Date Time,Pickup Latitude,PICKUP_LONG, drop off lat ,dropoff_lng\n{First}\n{Second}",
            $"trip_id,started_at,start_lat,start_lng,end_lat,end_lng\n{First}\n{Second}",
            Clean.Replace("time", "date,time").Replace('T', ','),
            $"{FirstJson}\n\n{SecondJson}",
            $"[{FirstJson.Replace(",", ",\n  ")}\n,{SecondJson}]\n",
        ];

    [Theory]
    [MemberData(nameof(Texts))]
    public void Layouts_give_the_clean_result_in_any_locale(string text)
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "~" } };

        Assert.Equal(Expected, Trips(text));
        Assert.Empty(Skipped);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_needs_no_flag(string name, bool marked)
    {
        Assert.Equal(Expected, Trips(Encoding.GetEncoding(name).GetBytes(marked ? '\uFEFF' + Clean : Clean)));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_code_page_is_guessed_aloud_or_stated()
    {
        Assert.Equal(Expected, Trips(Encoding.Latin1.GetBytes(Clean)));
        Assert.Contains("--encoding", Assert.Single(Warnings), StringComparison.Ordinal);
        Assert.Equal(
            "Zoл",
            Trips(Encoding.Latin1.GetBytes(Clean), new() { Encoding = TextDecoding.Named("windows-1251") })[0].Id
        );
    }

    [Fact]
    public void Packed_files_are_known_by_their_content()
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create))
        {
            archive.CreateEntryFromFile(Write(Clean), "train.csv");
            archive.CreateEntry("__MACOSX/._train.csv");
        }

        var bytes = Encoding.UTF8.GetBytes(Clean);
        Assert.Equal(Expected, Trips(zip.ToArray()));
        Assert.Equal(Expected, Trips([.. Gzip(bytes[..70]), .. Gzip(bytes[70..])]));
        Assert.Equal(Expected, Trips([.. Bzip2(bytes[..70]), .. Bzip2(bytes[70..])]));
    }

    [Fact]
    public async Task Parquet_is_read_across_row_groups() => Assert.Equal(Expected, Trips(await ParquetSample.Of(Expected)));

    [Fact]
    public void Rows_survive_the_sliding_of_the_window()
    {
        var rows = Enumerable.Range(0, 20_000).Select(number => $"\"r{number}\",2015-12-01 19:45,{Ends}\r\n");
        var read = Source(new TripOptions(), Write($"{Header}\r\n{string.Concat(rows)}")).Read();

        Assert.Equal(
            Enumerable.Range(0, 20_000).Select(number => ($"r{number}", number + 2L)),
            read.Select(row => (row.Trip.Id, row.Origin.Line))
        );
    }
}
