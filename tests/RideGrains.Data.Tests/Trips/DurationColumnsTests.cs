using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

public sealed class DurationColumnsTests : FileTests
{
    private const string Positions = "pickup_lat,pickup_lon,dropoff_lat,dropoff_lon";
    private static readonly TripOptions Timed = new() { ReadsDurations = true };

    [Theory]
    [InlineData("tpep_pickup_datetime,tpep_dropoff_datetime", "2015-12-01 23:55:00,2015-12-02 00:05:30")]
    [InlineData("started_at,ended_at", "2015-12-01T23:55:00-05:00,2015-12-02T05:05:30Z")]
    [InlineData("date,pickup_time,dropoff_time", "2015-12-01,23:55:00,00:05:30")]
    [InlineData("time,trip_duration", "2015-12-01 23:55:00,630")]
    [InlineData("time,Duration (min)", "2015-12-01 23:55:00,10.5")]
    [InlineData("time,duration", "2015-12-01 23:55:00,0:10:30")]
    [InlineData("time,duration", "2015-12-01 23:55:00,0 days 00:10:30")]
    [InlineData("Trip Start Timestamp,Trip End Timestamp,Trip Seconds", "12/01/2015 11:45:00 PM,12/02/2015 12:00:00 AM,630")]
    [InlineData("time,dropoff_time,duration", "2015-12-01 23:55:00,2015-12-02 00:05:30,10.5")]
    [InlineData(
        "request_datetime,pickup_datetime,dropoff_datetime",
        "2015-12-01 23:50:00,2015-12-01 23:55:00,2015-12-02 00:05:30"
    )]
    public void Ten_and_a_half_minutes_are_read_however_a_file_states_them(string header, string row) =>
        Assert.Equal([630], Durations($"{header},{Positions}\n{row},{Ends}\n", Timed));

    [Fact]
    public void Named_column_wins_and_gives_the_unit()
    {
        var options = Timed with { Columns = new Dictionary<string, string> { ["duration_minutes"] = "Dauer" } };

        Assert.Equal([630], Durations($"time,trip_seconds,Dauer,{Positions}\n2015-12-01 19:00,99,10.5,{Ends}\n", options));
    }

    [Fact]
    public void Trip_across_the_change_of_clocks_takes_its_real_time()
    {
        var options = Timed with { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York") };

        Assert.Equal([600], Durations($"time,dropoff_time,{Positions}\n2026-03-08 01:55,2026-03-08 03:05,{Ends}\n", options));
    }

    [Fact]
    public void Junk_durations_are_skipped_only_when_durations_are_read()
    {
        // The ends are 1,395 m apart, so 31 s is 162 km/h.
        string[] cells = ["600", "", "soon", "-600", "0", "31", "86000"];
        var text = $"time,duration,{Positions}\n" + string.Concat(cells.Select(cell => $"2015-12-01 19:00,{cell},{Ends}\n"));

        Assert.Equal(7, Trips(text).Count);
        Assert.Equal([600], Durations(text, Timed));
        Assert.Equal(Enumerable.Range(3, 6).Select(line => $"{line}:bad_duration"), Skipped);
    }

    [Fact]
    public void File_without_durations_is_refused_with_the_way_to_name_them() =>
        AssertRefused(
            () => Durations($"{Header}\na,2015-12-01 19:00,{Ends}\n", Timed),
            "no dropoff_time",
            "duration_seconds=NAME"
        );

    private List<double?> Durations(string text, TripOptions options) =>
        [.. Source(options, Write(text)).Read().Select(row => row.Seconds)];
}
