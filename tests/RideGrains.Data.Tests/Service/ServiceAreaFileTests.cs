using System.Globalization;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Data.Service;
using RideGrains.Dispatch.Service;

namespace RideGrains.Data.Tests.Service;

/// <summary>In Paris in 2026, clocks go from 02:00 to 03:00 on Sunday 29 March, and from 03:00 to 02:00 on 25 October.</summary>
public sealed class ServiceAreaFileTests : IDisposable
{
    private const string Square = "[[0,0],[4,0],[4,4],[0,4],[0,0]]";
    private const string Hole = "[[1,1],[2,1],[2,2],[1,2],[1,1]]";
    private const string Nights = """ "hours": [{"days": "fri-sat", "from": "22:00", "to": "02:30"}] """;

    private static readonly GeoPoint Inside = new(3, 3);

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_hole_is_outside_and_a_border_is_inside()
    {
        var areas = Read(Feature("", $"{Square},{Hole}"));

        Assert.True(areas.Cover(Inside));
        Assert.True(areas.Cover(new GeoPoint(0, 2)));
        Assert.False(areas.Cover(new GeoPoint(1.5, 1.5)));
        Assert.False(areas.Cover(new GeoPoint(5, 2)));
    }

    [Theory]
    [InlineData("2026-03-06T21:59+01:00", "2026-03-06T22:00+01:00")]
    [InlineData("2026-03-06T22:00+01:00", null)]
    [InlineData("2026-03-08T02:29+01:00", null)]
    [InlineData("2026-03-08T02:30+01:00", "2026-03-13T22:00+01:00")]
    [InlineData("2026-03-29T01:59+01:00", null)]
    [InlineData("2026-03-29T03:00+02:00", "2026-04-03T22:00+02:00")]
    [InlineData("2026-10-25T02:45+02:00", null)]
    [InlineData("2026-10-25T02:29+01:00", null)]
    [InlineData("2026-10-25T02:30+01:00", "2026-10-30T22:00+01:00")]
    public void Nights_pass_midnight_and_follow_the_clock(string time, string? nextOpening) =>
        AssertOpening(Read(Feature(Nights)), Inside, time, nextOpening);

    [Theory]
    [InlineData("2026-03-07T01:00+01:00", null)]
    [InlineData("2026-03-07T23:00+01:00", "2026-03-10T09:00+01:00")]
    [InlineData("2026-03-08T01:00+01:00", "2026-03-10T09:00+01:00")]
    [InlineData("2026-03-10T12:00+01:00", "2026-03-13T22:00+01:00")]
    [InlineData("2026-06-30T12:00+02:00", "2026-09-04T22:00+02:00")]
    public void An_exception_replaces_the_hours_that_start_on_its_dates(string time, string? nextOpening)
    {
        const string Exceptions = """
            "exceptions": [{"date": "2026-03-07"}, {"date": "2026-03-10", "from": "9:00", "to": "12:00"},
                {"date": "2026-07-01", "until": "2026-08-31"}]
            """;

        AssertOpening(Read(Feature($"{Nights}, {Exceptions}")), Inside, time, nextOpening);
    }

    [Fact]
    public void A_trip_between_two_areas_is_served_while_both_are_open()
    {
        var town = Feature(""" "hours": {"from": "06:00", "to": "20:00"} """);
        var village = Feature(
            """ "hours": {"days": ["Tuesday"], "from": "05:00", "to": "09:00"} """,
            "[[5,0],[6,0],[6,1],[5,0]]"
        );
        var areas = Read($"{town},{village}");
        var inVillage = new GeoPoint(0.1, 5.9);

        AssertOpening(areas, inVillage, "2026-03-02T12:00+01:00", "2026-03-03T06:00+01:00");
        AssertOpening(areas, inVillage, "2026-03-03T08:59+01:00", null);
    }

    [Theory]
    [InlineData("[[0,0],[4,4],[4,0],[0,4],[0,0]]", "a polygon crosses itself, near longitude 2, latitude 2")]
    [InlineData($"{Hole},[[5,5],[6,5],[6,6],[5,5]]", "a hole lies outside its polygon")]
    [InlineData("[[0,0],[4,0],[4,4],[0,4]]", "must end with its first corner")]
    [InlineData("[[583960,4507523],[4,0],[4,4],[583960,4507523]]", "reproject to EPSG:4326")]
    [InlineData("[0,0],[4,0],[4,4],[0,0]", "Check the brackets")]
    [InlineData("[[179,0],[-179,0],[-179,1],[179,0]]", "date line")]
    public void A_bad_polygon_is_refused_by_its_cause(string rings, string message) => AssertRefused(Feature("", rings), message);

    [Theory]
    [InlineData(""" "hours": [{"days": "lundi"}] """, "'lundi' is no day of the week")]
    [InlineData(""" "hours": [{"from": "06:00"}] """, "needs both from and to")]
    [InlineData(""" "hours": [{"from": "06:00", "to": "25:30"}] """, "to must be a time from 00:00 to 24:00")]
    [InlineData(""" "hours": [{"from": "06:00", "to": "06:00"}] """, "is no span of time")]
    [InlineData(""" "hours": [{"day": "mon"}] """, "but no 'day'")]
    [InlineData(""" "hours": "Mo-Fr 06:00-22:00" """, "hours must be a list")]
    [InlineData(""" "opening_hours": "24/7" """, "'opening_hours' is not read")]
    [InlineData(""" "exceptions": [{"date": "2026-02-30"}] """, "date must be a day")]
    [InlineData(""" "exceptions": [{"date": "2026-03-28", "from": "22:00", "to": "02:30"}] """, "a clock change skips it")]
    [InlineData(""" "exceptions": [{"date": "2026-05-01"}, {"date": "2026-05-01", "from": "8:00", "to": "9:00"}] """, "closes")]
    public void Bad_hours_are_refused_by_their_cause(string properties, string message) =>
        AssertRefused(Feature(properties), message);

    public void Dispose() => _folder.Dispose();

    private static string Feature(string properties, string rings = Square) =>
        $$"""{"type":"Feature", "properties":{ {{properties}} }, "geometry":{"type":"Polygon", "coordinates":[{{rings}}]} }""";

    /// <param name="nextOpening">Null when the trip is served at that time.</param>
    private static void AssertOpening(ServiceAreas areas, GeoPoint dropoff, string time, string? nextOpening)
    {
        var moment = DateTimeOffset.Parse(time, CultureInfo.InvariantCulture).ToUniversalTime();
        Assert.Equal(nextOpening is null, areas.AreOpen(Inside, dropoff, moment));
        var found = nextOpening is null ? null : areas.NextOpening(Inside, dropoff, moment);
        Assert.Equal(nextOpening, found?.ToString("yyyy-MM-ddTHH:mmzzz", CultureInfo.InvariantCulture));
    }

    private void AssertRefused(string feature, string message)
    {
        var error = Assert.Throws<BadInputException>(() => Read(feature));
        Assert.Contains("areas.geojson, feature 1: ", error.Message);
        Assert.Contains(message, error.Message);
    }

    private ServiceAreas Read(string features) =>
        ServiceAreaFile.Read(
            _folder.Write("areas.geojson", $$"""{"type": "FeatureCollection", "features": [{{features}}]}"""),
            TimeZoneInfo.FindSystemTimeZoneById("Europe/Paris")
        );
}
