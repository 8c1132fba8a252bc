using RideGrains.Core.Travel;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests;

public class FleetFileTests : FileTests
{
    [Fact]
    public void Cabs_are_read_as_a_spreadsheet_saves_them() =>
        Assert.Equal(
            [new FleetCab("a", new GeoPoint(40.75, -73.99), 4), new FleetCab("b", new GeoPoint(40.7, -74))],
            FleetFile.Read(
                Write("\uFEFFOur fleet\r\nVehicle ID;Latitude;Longitude;Seats\r\na;40,750;-73,99;4\r\nb;40,7;-74;\r\n")
            )
        );

    [Theory]
    [InlineData("", "has no cabs")]
    [InlineData("a,40.7,-74,3\na,40.7,-74,3", "'a'", "line 2", "line 3")]
    [InlineData("a,40.7,-74,0", "line 2", "seats")]
    [InlineData("a,40.7,-74,17", "from 1 to 16")]
    [InlineData("a,40.7,-74,2.5", "whole number")]
    [InlineData("a,NaN,-74,3", "lat", "NaN")]
    [InlineData("a,-74,40.7,3", "swapped")]
    [InlineData("a,40,7,3,5", "decimal commas")]
    [InlineData(",40.7,-74,3", "id must not be empty")]
    public void A_bad_row_stops_the_run(string rows, params string[] words) =>
        AssertRefused(() => FleetFile.Read(Write($"id,lat,lon,seats\n{rows}")), words);

    [Fact]
    public void Wheelchair_places_are_a_count_or_a_yes_or_no()
    {
        var cabs = FleetFile.Read(Write("lat,lon,wheelchairs\n40.7,-74,2\n40.7,-74,yes\n40.7,-74,no\n40.7,-74,\n"));

        Assert.Equal([2, 1, 0, 0], cabs.Select(cab => cab.Wheelchairs));
    }

    /// <summary>New York's clocks go forward in the night to 8 March 2026, so that night's shift is an hour shorter.</summary>
    [Theory]
    [InlineData("22:00,6:00", "07 03:00 to 07 11:00, 08 03:00 to 08 10:00")]
    [InlineData("2026-03-07 09:00,2026-03-07T12:00", "07 14:00 to 07 17:00")]
    [InlineData("2026-03-07T09:00Z,2026-03-07T17:00Z", "07 09:00 to 07 17:00")]
    [InlineData("09:00,", "07 14:00 to ")]
    [InlineData(",2:30 PM", "07 12:00 to 07 19:30")]
    public void A_shift_is_on_the_clock_of_the_trips_and_daily_between_times_of_day(string cells, string periodsInUtc)
    {
        var clock = new FileClock(TimeZoneInfo.FindSystemTimeZoneById("America/New_York"));
        var cab = FleetFile.Read(Write($"lat,lon,from,to\n40.7,-74,{cells}"))[0].WithShiftOn(clock);

        var periods = cab.Shift!.Periods(new DateTimeOffset(2026, 3, 7, 12, 0, 0, TimeSpan.Zero)).Take(2);

        var shown = periods.Select(period => $"{period.From.UtcDateTime:dd HH:mm} to {period.To?.UtcDateTime:dd HH:mm}");
        Assert.Equal(periodsInUtc, string.Join(", ", shown));
    }

    [Theory]
    [InlineData("1.5,,", "wheelchairs must be a whole number")]
    [InlineData("0,soon,", "from must be a time", "'soon'")]
    [InlineData("0,8,16", "from must be a time")]
    [InlineData("0,08:00,08:00", "must end after it starts")]
    [InlineData("0,2026-03-02 09:00,2026-03-02 08:00", "must end after it starts")]
    [InlineData("0,2026-03-02 09:00,17:00", "both have a date")]
    public void A_bad_place_or_shift_stops_the_run(string cells, params string[] words) =>
        AssertRefused(() => FleetFile.Read(Write($"lat,lon,wheelchairs,from,to\n40.7,-74,{cells}")), ["line 2", .. words]);
}
