using System.Text;
using Parquet.Serialization;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Exports;
using static RideGrains.Ledger.Tests.Rows;

namespace RideGrains.Ledger.Tests.Exports;

public class RideExportsTests
{
    [Fact]
    public async Task Csv_has_city_times_text_that_no_spreadsheet_runs_and_no_amounts_for_an_open_ride()
    {
        var done = Completed("r1") with { Reference = "+1 555", Note = "=A1, \"b\"", Flags = ["breakdown", "late_pickup"] };
        var open = Waiting("r2") with { Phase = RidePhase.Assigned, FareCents = 900, Wheelchairs = 1 };

        Assert.Equal(
            [
                "id,date,status,reason,cab,zone,reference,note,request_time,picked_up_at,dropped_off_at,"
                    + "pickup_lat,pickup_lon,dropoff_lat,dropoff_lon,seats,pool,solo_fare,fare,driver_pay,flags,"
                    + "wheelchairs,currency,earliest_pickup,latest_pickup",
                "r1,2016-02-01,completed,,c1,z,'+1 555,\"'=A1, \"\"b\"\"\",2016-02-01T20:00:00.1230000-05:00,"
                    + "2016-02-01T20:02:00.1230000-05:00,2016-02-01T20:12:00.1230000-05:00,"
                    + "40.758,-73.9855,40.7359,-73.9911,1,true,10.39,9.35,7.79,breakdown late_pickup,0,USD,,",
                "r2,2016-02-01,assigned,,,z,,,2016-02-01T20:00:00.1230000-05:00,,,"
                    + "40.758,-73.9855,40.7359,-73.9911,1,true,10.39,,,,1,USD,,",
            ],
            await Lines(RideExports.WriteCsv, done, open)
        );
    }

    [Fact]
    public async Task Drivers_get_their_parts_of_a_ride_that_broke_down_and_no_cent_is_left_out()
    {
        var stranded = Completed("stranded") with { Cab = "c2", PayByCab = [new("c1", 100), new("c2", 679)] };
        var chargedWithoutCab = Waiting("fee") with { Phase = RidePhase.Cancelled, FareCents = 200 };
        var open = Waiting("open") with { Phase = RidePhase.Aboard, Cab = "c3", FareCents = 900 };

        Assert.Equal(
            ["cab,rides,fares,driver_pay,currency", ",0,2.00,0.00,USD", "c1,1,9.35,8.79,USD", "c2,1,9.35,6.79,USD"],
            await Lines(RideExports.WriteDriversCsv, Completed("plain"), stranded, chargedWithoutCab, open)
        );
    }

    /// <summary>The first cab had earned 3.00 and the second 2.00 when they broke down.</summary>
    [Theory]
    [InlineData(900, "c", "a=300 b=200 c=400")]
    [InlineData(400, "c", "a=300 b=100 c=0")]
    [InlineData(900, null, "a=300 b=600")]
    [InlineData(900, "a", "a=700 b=200")]
    public void The_parts_of_the_pay_add_up_whatever_it_was_adjusted_to(long total, string? lastCab, string expected)
    {
        HistoryEntry Breakdown(string cab, long? cents) => new(Evening, "breakdown") { Cab = cab, DriverPayCents = cents };

        var parts = CabPay.Divide(total, [Breakdown("on-its-way", null), Breakdown("a", 300), Breakdown("b", 200)], lastCab);

        Assert.Equal(expected, string.Join(' ', parts.Select(part => $"{part.Cab}={part.Cents}")));
    }

    [Fact]
    public async Task Parquet_has_typed_columns_and_text_as_it_was_given()
    {
        using var file = new MemoryStream();
        await RideExports.WriteParquet(Stream(Completed("r1") with { Reference = "+1 555" }, Waiting("r2").Erased()), file);

        var rows = (await ParquetSerializer.DeserializeUntypedAsync(new MemoryStream(file.ToArray()))).Data;

        Assert.Equal<object?>(
            ["+1 555", 9.35m, Evening.UtcDateTime],
            [rows[0]["reference"], rows[0]["fare"], rows[0]["request_time"]]
        );
        Assert.False(rows[1].TryGetValue("pickup_lat", out var latitude) && latitude is not null);
    }

    private static IAsyncEnumerable<IReadOnlyList<LedgerRow>> Stream(params LedgerRow[] rows) =>
        rows.Chunk(1).ToAsyncEnumerable();

    private static async Task<string[]> Lines(
        Func<IAsyncEnumerable<IReadOnlyList<LedgerRow>>, Stream, Task<long>> export,
        params LedgerRow[] rows
    )
    {
        using var output = new MemoryStream();
        await export(Stream(rows), output);
        return Encoding.UTF8.GetString(output.ToArray()).TrimEnd('\n').Split('\n');
    }
}
