using RideGrains.Core.Matching;
using RideGrains.Data.Trips;
using static RideGrains.Data.Tests.Tables.Workbook;

namespace RideGrains.Data.Tests.Tables;

public class WorkbookTableTests : FileTests
{
    /// <summary>2 March 2026, in days since 30 December 1899.</summary>
    private const double Day = 46_083;

    /// <summary>08:00:20.</summary>
    private const double TimeOfDay = 28_820 / 86_400.0;

    private static readonly object[] EndNames = ["Pickup Lat", "Pickup Lon", "Dropoff Lat", "Dropoff Lon"];
    private static readonly object[] EndCells = [40.75, -73.99, "40,76", -73.98];

    private static readonly Trip Expected = new(
        "1",
        new(2026, 3, 2, 8, 0, 20, TimeSpan.Zero),
        new(40.75, -73.99),
        new(40.76, -73.98)
    );

    [Fact]
    public void The_trips_are_found_past_a_cover_sheet_a_title_and_a_margin()
    {
        var time = new Serial(Day + TimeOfDay, Shown.DateAndTime);
        var workbook = Of(
            new Sheet("Cover", ["Trips of March"], ["Time", "of export"]),
            new Sheet("Empty"),
            new Sheet(
                "March",
                ["Trips of March"],
                [],
                [null, "Id", "Time", .. EndNames, "Pool"],
                [null, 1_234_567_890_123_456d, time, .. EndCells, false],
                [],
                [null, "Total", "none"]
            )
        );

        Assert.Equal([Expected with { Id = "1234567890123456", Pool = false }], Trips(workbook));
        Assert.Equal(["6:bad_time"], Skipped);
        Assert.Empty(Warnings);
        Assert.Single(Trips(Gzip(workbook)));
    }

    [Theory]
    [InlineData(Shown.Date, Shown.Time, 0)]
    [InlineData(Shown.General, Shown.General, 1)]
    [InlineData(Shown.Date, Shown.General, 1)]
    public void A_date_and_a_time_of_day_may_be_apart_and_bare_numbers(Shown date, Shown time, int warnings)
    {
        var sheet = new Sheet(
            "Trips",
            ["date", "time", .. EndNames],
            [new Serial(Day, date), new Serial(TimeOfDay, time), .. EndCells]
        );

        Assert.Equal([Expected], Trips(Of(sheet)));
        Assert.Equal(warnings, Warnings.Count);
    }

    [Fact]
    public void A_bare_number_is_a_count_of_days_unless_it_is_said_to_be_seconds()
    {
        Assert.Equal([Expected], Trips(Of(TripSheet("Trips", Day + TimeOfDay))));
        Assert.Contains("--time-format seconds", Assert.Single(Warnings));

        var inSeconds = Trips(Of(TripSheet("Trips", 36_000)), new TripOptions { TimeFormat = TimeFormat.Seconds });
        Assert.Equal(DateTimeOffset.UnixEpoch.AddHours(10), inSeconds[0].Time);
    }

    [Fact]
    public void Of_several_sheets_of_trips_the_first_is_read_with_a_warning_or_those_that_are_named()
    {
        var workbook = Of(
            TripSheet("Old", "2026-03-01 08:00") with
            {
                State = "hidden",
            },
            TripSheet("Monday", "2026-03-02 08:00"),
            TripSheet("Tuesday", "2026-03-03 08:00")
        );
        IEnumerable<int> Days(params string[] sheets) => Trips(workbook, new() { Sheets = sheets }).Select(trip => trip.Time.Day);

        Assert.Equal([3, 2], Days("tuesday", "Monday"));
        Assert.Empty(Warnings);
        Assert.Equal([2], Days());
        Assert.Contains("not 'Tuesday'", Assert.Single(Warnings));
        AssertRefused(() => Days("Friday"), "no sheet 'Friday'", "'Monday', 'Tuesday'");
    }

    [Fact]
    public void A_sheet_without_a_header_is_read_by_the_numbers_of_its_columns()
    {
        var workbook = Of(new Sheet("Cover", ["Trips", "March"]), new Sheet("Trips", ["2026-03-02 08:00:20", .. EndCells]));
        string[] fields = ["time", "pickup_lat", "pickup_lon", "dropoff_lat", "dropoff_lon"];
        var numbers = fields.Index().ToDictionary(field => field.Item, field => $"{field.Index + 1}");

        AssertRefused(() => Trips(workbook), "header row is missing");
        Assert.Equal([Expected], Trips(workbook, new TripOptions { Columns = numbers }));
    }

    [Fact]
    public void A_fleet_is_found_beside_the_trips_with_its_shifts()
    {
        var cabs = new Sheet(
            "Cabs",
            ["id", "lat", "lon", "from", "to"],
            [7, 40.75, -73.99, new Serial(0.25, Shown.Time), new Serial(0.5, Shown.Time)]
        );

        var cab = Assert.Single(FleetFile.Read(Write(Of(TripSheet("Trips", Day), cabs))));

        var shift = cab.Shift!.Periods(Expected.Time).First();
        Assert.Equal(("7", 6, 12), (cab.Id, shift.From.Hour, shift.To?.Hour));
    }

    [Fact]
    public void A_workbook_that_is_cut_short_is_refused() =>
        AssertRefused(() => Trips(Of(TripSheet("Trips", Day))[..^30]), "cannot be read");

    private static Sheet TripSheet(string name, object time) => new(name, ["time", .. EndNames], [time, .. EndCells]);
}
