using RideGrains.Contracts;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Rides;
using static RideGrains.Ledger.Tests.Rows;

namespace RideGrains.Ledger.Tests.Rides;

public class LedgerReaderTests(Databases databases)
{
    /// <summary>Shortly after midnight in Tokyo it is still the day before in UTC.</summary>
    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task A_reservation_is_listed_as_scheduled_on_the_citys_day_of_travel(Engine engine)
    {
        using var database = await databases.New(engine);
        var opensAt = new DateTimeOffset(Day.AddDays(3), new TimeOnly(0, 10), TimeSpan.FromHours(9));
        var row = Completed("a") with
        {
            Phase = RidePhase.Waiting,
            IsScheduled = true,
            PickedUpAt = null,
            WindowOpensAt = opensAt,
            WindowClosesAt = opensAt.AddMinutes(5),
        };
        await database.Put(row);

        var page = await new LedgerReader(database).List(
            new RideFilter { Date = Day.AddDays(3), Status = "scheduled" },
            null,
            10
        );

        var listed = Assert.Single(page.Items);
        Assert.Equal((Day.AddDays(3), RideStatus.Scheduled, opensAt), (listed.Date, listed.Status, listed.PickupWindow?.From));
    }

    /// <summary>Every filter and page size, against plain LINQ over the same rows. Many rows share a time.</summary>
    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Pages_hold_each_matching_ride_once_and_in_order(Engine engine)
    {
        using var database = await databases.New(engine);
        var random = new Random(1);
        var rows = Enumerable.Range(0, 120).Select(ride => RandomRow(ride, random)).ToList();
        await database.Put(rows);
        var reader = new LedgerReader(database);
        var newestFirst = rows.OrderByDescending(row => row.BookedAt).ThenByDescending(row => row.Id, StringComparer.Ordinal);

        for (var used = 0; used < 32; used++)
        {
            var filter = new RideFilter
            {
                Date = (used & 1) == 0 ? null : Day,
                Status = (used & 2) == 0 ? null : "completed",
                Cab = (used & 4) == 0 ? null : "c1",
                Reference = (used & 8) == 0 ? null : "p1",
                Flagged = (used & 16) == 0 ? null : used % 3 == 0,
            };
            var expected = newestFirst.Where(row => Matches(filter, row)).ToList();
            var limit = random.Next(1, 12);

            Assert.Equal(expected.Select(row => row.Id), await Walk(after => reader.List(filter, after, limit)));
            Assert.Equal(
                expected.OrderBy(row => row.Flags.Length == 0).Select(row => row.Id),
                await Walk(after => reader.ListFlaggedFirst(filter, after, limit))
            );
        }
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task A_span_of_days_has_all_its_rides_in_order_of_booking(Engine engine)
    {
        using var database = await databases.New(engine);

        // One ride a minute from 20:00 on the first: the second starts with number 240, and the fourth with 3120.
        await database.Put(Enumerable.Range(0, 3200).Select(ride => Completed($"{ride}", minutes: ride)));
        var rows = await new LedgerReader(database).Days(Day.AddDays(1), Day.AddDays(2)).SelectMany(some => some).ToListAsync();

        Assert.Equal(Enumerable.Range(240, 2880).Select(ride => $"{ride}"), rows.Select(row => row.Id));
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task The_series_sums_finished_rides_minute_by_minute(Engine engine)
    {
        using var database = await databases.New(engine);
        await database.Put(
            Completed("a") with
            {
                Shared = true,
            },
            Waiting("b", minutes: 0.5) with
            {
                Phase = RidePhase.Rejected,
            },
            Waiting("open", minutes: 1) with
            {
                FareCents = 500,
            },
            Completed("c", minutes: 7),
            Completed("tomorrow", minutes: 240)
        );

        var series = await new LedgerReader(database).Series(Day);

        Assert.Equal(["20:00:30 -05:00", "20:07:00 -05:00"], series.Select(point => $"{point.Time:HH':'mm':'ss zzz}"));
        Assert.Equal([(2, 156), (3, 312)], series.Select(point => (point.Totals.Requests(), point.Totals.ProfitCents())));
        var day = series[^1].Totals;
        Assert.Equal((0.5, 120, 0.25), (day.SharedShare(), day.MeanWaitSeconds(), day.MeanDetour()));
    }

    private static LedgerRow RandomRow(int number, Random random)
    {
        var id = $"{"aB_é"[number % 4]}{number}";
        var minutes = 100 * random.Next(5);
        var row = random.Next(3) == 0 ? Waiting(id, minutes) : Completed(id, minutes) with { Cab = $"c{random.Next(2)}" };
        return row with { Reference = $"p{random.Next(2)}", Flags = random.Next(3) == 0 ? ["late_pickup"] : [] };
    }

    private static bool Matches(RideFilter filter, LedgerRow row) =>
        (filter.Date is null || row.BookedAt.Day == 1)
        && (filter.Status is null || row.Phase == RidePhase.Completed)
        && (filter.Cab is null || row.Cab == filter.Cab)
        && (filter.Reference is null || row.Reference == filter.Reference)
        && (filter.Flagged is null || row.Flags.Length > 0 == filter.Flagged);

    private static async Task<List<string>> Walk(Func<RideCursor?, Task<Page<LedgerRide>>> read)
    {
        var page = await read(null);
        List<string> ids = [.. page.Items.Select(ride => ride.Id)];
        while (page.Next is { } next)
        {
            page = await read(RideCursor.FromText(next));
            Assert.NotEmpty(page.Items);
            ids.AddRange(page.Items.Select(ride => ride.Id));
        }

        return ids;
    }
}
