using System.Globalization;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

public class TimeTests : FileTests
{
    private static readonly TripOptions NewYork = new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York") };

    [Theory]
    [InlineData("2015-12-21T19:45:00.000")]
    [InlineData("2015/12/21 19:45")]
    [InlineData("2015-12-21 19:45:00 UTC")]
    [InlineData("2015-12-21T14:45:00-05:00")]
    [InlineData("2015-12-22 01:15:00,000000000 +0530")]
    [InlineData("2015-12-21 20:45:00+01")]
    [InlineData("20151221T194500Z")]
    [InlineData("20151221194500")]
    [InlineData("12/21/2015 07:45:00 PM")]
    [InlineData("12/21/15, 7:45\u202Fp.m.")]
    [InlineData("21/12/2015 19:45")]
    [InlineData("21.12.15 19:45")]
    [InlineData("Mon, 21 Dec 2015 19:45:00 GMT")]
    [InlineData("21-DEC-15 07.45.00 PM")]
    [InlineData("December 21st, 2015 at 7:45 PM")]
    [InlineData("2015 Dec 21 07:45:00 PM")]
    [InlineData("1450727100")]
    [InlineData("1450727100000.0")]
    [InlineData("1450727100000000000")]
    public void Spellings_of_one_instant_agree(string text) => Assert.Equal(["2015-12-21 19:45:00Z"], Times(new(), text));

    [Theory]
    [InlineData("2015-02-29 10:00")]
    [InlineData("2015-12-01 24:01")]
    [InlineData("2015-12-01 13:00 PM")]
    [InlineData("2015-12-01 19:45 CST")]
    [InlineData("2015-12-01 19:45+15:00")]
    [InlineData("2015-12-01 19:4")]
    [InlineData("0001-01-01 00:00+01")]
    [InlineData("19:45")]
    [InlineData("42339.82")]
    [InlineData("")]
    public void What_is_no_time_is_never_guessed(string text) => AssertRefused(() => Times(new(), text), "bad_time", "line 2");

    [Theory]
    [InlineData("01/02/2024 10:00")]
    [InlineData("01/02/2024 10:00 AM")]
    [InlineData("15-12-01 10:00")]
    [InlineData("01/02/2024 10:00", "13/02/2024 10:00", "02/13/2024 10:00")]
    public void An_open_order_of_day_and_month_names_the_flag(params string[] texts) =>
        AssertRefused(() => Times(new(), texts), "line 2", texts[0], "--time-format");

    [Theory]
    [InlineData("13/02/2024 12:00 AM", "2024-02-01 12:00:00Z")]
    [InlineData("02/13/2024 12:00 AM", "2024-01-02 12:00:00Z")]
    public void A_later_row_settles_the_order(string last, string first)
    {
        var times = Times(new(), [.. Enumerable.Repeat("01/02/2024 12:00 PM", 3000), last]);
        Assert.Equal((first, "2024-02-13 00:00:00Z"), (times[0], times[^1]));
    }

    [Theory]
    [InlineData("DayFirst", "01/02/03 10:00", "2003-02-01 10:00:00Z")]
    [InlineData("MonthFirst", "01/02/03 10:00", "2003-01-02 10:00:00Z")]
    [InlineData("YearFirst", "01/02/03 10:00", "2001-02-03 10:00:00Z")]
    [InlineData("Excel", "42339,822916667", "2015-12-01 19:45:00Z")]
    [InlineData("Seconds", "3661", "1970-01-01 01:01:01Z")]
    public void The_flag_settles_the_rest(string format, string text, string expected) =>
        Assert.Equal([expected], Times(new() { TimeFormat = Enum.Parse<TimeFormat>(format) }, text));

    [Fact]
    public void The_repeated_hour_is_two_instants_with_offsets_and_a_warning_without()
    {
        Assert.Equal(
            ["2013-11-03 05:30:00Z", "2013-11-03 06:30:00Z"],
            Times(NewYork, "2013-11-03 01:30-04:00", "2013-11-03 01:30-05:00")
        );
        Assert.Empty(Warnings);
        Assert.Equal(["2013-11-03 06:30:00Z", "2013-03-10 07:30:00Z"], Times(NewYork, "2013-11-03 01:30", "2013-03-10 03:30"));
        Assert.Single(Warnings);
    }

    [Theory]
    [InlineData("2015-12-01 19:45:00", "2015-12-01T19:45:01.5")]
    [InlineData("2015-12-01 19:45:00+09:00", "2015-12-01T19:45:01.5+09:00")]
    [InlineData("2013-11-03 01:59:59-04:00", "2013-11-03T01:00:00.5-05:00")]
    public void Later_times_are_printed_on_the_clock_of_the_file(string text, string later)
    {
        var source = Source(NewYork, Write(File(text)));
        Assert.Equal(later, source.Clock.Format(source.Read().Single().Trip.Time.ToUniversalTime().AddSeconds(1.5)));
    }

    [Fact]
    public void A_window_may_pass_midnight_and_is_in_the_city_time_when_there_is_one()
    {
        var night = new TimeWindow(new(23, 0), new(1, 0), LastDate: new(2015, 12, 2));
        string[] texts =
        [
            "2015-12-01 22:59Z",
            "2015-12-01 23:00Z",
            "2015-12-02 01:00Z",
            "2015-12-02 05:00Z",
            "2015-12-03 23:00Z",
        ];

        Assert.Equal(["2015-12-01 23:00:00Z"], Times(new() { Window = night }, texts));
        Assert.Equal(["2015-12-02 05:00:00Z"], Times(NewYork with { Window = night }, texts));
        AssertRefused(
            () => Times(new() { Window = night }, texts[0], texts[2], "junk"),
            "--from",
            "2015-12-01 22:59:00 to 2015-12-02 01:00:00"
        );
    }

    private static string File(params string[] times) =>
        $"{Header}\n{string.Concat(times.Select((time, index) => $"{index},\"{time}\",{Ends}\n"))}";

    private List<string> Times(TripOptions options, params string[] texts) =>
        Trips(File(texts), options).ConvertAll(trip => trip.Time.ToString("u", CultureInfo.InvariantCulture));
}
