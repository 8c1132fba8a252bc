using CsCheck;
using RideGrains.Core.Matching;
using RideGrains.Core.Travel;
using RideGrains.Data.Tables;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests.Trips;

public class TripSorterTests
{
    [Fact]
    public void Sorting_through_the_disk_equals_sorting_in_memory()
    {
        foreach (var (numbers, runLength) in Gen.Select(Gen.Int[0, 9999].Array[0, 700], Gen.Int[1, 300]).Cases(30))
        {
            var rows = numbers.Select(Row).ToList();
            var expected = rows.OrderBy(row => row.Trip.Time).ThenBy(row => row.Trip.Id, StringComparer.Ordinal);
            Assert.Equal(expected.Select(WithOffset), TripSorter.Sort(rows, runLength).Select(WithOffset));
        }
    }

    // Equal instants are equal whatever their offsets.
    private static (TripRow, TimeSpan) WithOffset(TripRow row) => (row, row.Trip.Time.Offset);

    private static TripRow Row(int number, int index)
    {
        var time = DateTimeOffset.UnixEpoch.AddSeconds(number % 50).ToOffset(TimeSpan.FromHours(number % 7 - 3));
        var trip = new Trip($"é{index}", time, new GeoPoint(number / 333.0, 1), new GeoPoint(2, -number / 77.0))
        {
            Seats = 1 + number % 200,
            Pool = number % 3 == 0 ? null : number % 3 == 1,
            DetourSensitivity = number % 2 == 0 ? null : number / 7.0,
            PickupAt = number % 5 == 1 ? time.AddHours(1) : null,
            ArriveBy = number % 5 == 2 ? time.AddHours(2) : null,
        };
        return new TripRow(trip, new RowOrigin($"file {number % 4}", index));
    }
}
