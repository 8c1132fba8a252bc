using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Rides;
using static RideGrains.Ledger.Tests.Rows;

namespace RideGrains.Ledger.Tests.Rides;

/// <summary>Rows come twice, late and from several silos at once. The table must end with the latest of each ride.</summary>
public class RideRecorderTests(Databases databases)
{
    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Every_field_comes_back_as_it_was_written(Engine engine)
    {
        using var database = await databases.New(engine);
        var full = Completed("007 'é\" 🚕") with
        {
            Reason = "reason",
            Reference = "0012",
            Note = "1e3\n$1",
            Shared = true,
            PayByCab = [new("a \"b\"", 100), new("c1", 679)],
            Flags = ["breakdown", "late_pickup"],
        };

        await database.Put(full, Waiting("bare", minutes: 1));

        var rows = await database.All();
        Assert.False(full.DiffersFrom(rows[0]));
        Assert.False(Waiting("bare", minutes: 1).DiffersFrom(rows[1]));
        Assert.Equal((Day, 5), (rows[0].Date, rows[0].Revision));
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task The_highest_revision_stays_whatever_the_order_and_however_many_write(Engine engine)
    {
        using var database = await databases.New(engine);
        var versions =
            from ride in Enumerable.Range(0, 40)
            from revision in Enumerable.Range(1, 8)
            select Completed($"r{ride}") with
            {
                Revision = revision,
                FareCents = revision,
            };

        await Task.WhenAll(Enumerable.Range(0, 4).Select(WriteShuffled));

        Assert.Equal(Enumerable.Repeat<long?>(8, 40), (await database.All()).Select(row => row.FareCents));

        async Task WriteShuffled(int seed)
        {
            var rows = versions.ToArray();
            new Random(seed).Shuffle(rows);
            foreach (var some in rows.Chunk(50))
            {
                await database.Put(some);
            }
        }
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task An_id_that_is_used_again_keeps_both_rides_but_a_booking_that_was_redone_leaves_one(Engine engine)
    {
        using var database = await databases.New(engine);

        await database.Put(Completed("again"), Waiting("redone"));
        await database.Put(Waiting("again", minutes: 20_000), Waiting("redone", minutes: 1));
        await database.Put(Waiting("redone"));

        Assert.Equal(
            [("again", Evening), ("redone", Evening.AddMinutes(1)), ("again", Evening.AddMinutes(20_000))],
            (await database.All()).Select(row => (row.Id, row.BookedAt))
        );
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task An_erased_ride_keeps_its_amounts_and_a_late_row_does_not_bring_its_places_back(Engine engine)
    {
        using var database = await databases.New(engine);
        var row = Completed("r") with { Reference = "phone", Note = "door" };
        var recorder = new RideRecorder(database, TimeProvider.System);
        await database.Put(row, Waiting("open", minutes: 1));

        Assert.Equal((1, 0, 0), (await recorder.Erase("r"), await recorder.Erase("open"), await recorder.Erase("unknown")));
        await database.Put(row);

        var erased = (await database.All())[0];
        Assert.True(erased is { IsErased: true, Pickup: null, Dropoff: null, Reference: null, Note: null });
        Assert.True(erased is { Phase: RidePhase.Completed, FareCents: 935, DriverPayCents: 779 });
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Retention_deletes_whole_days_by_the_citys_calendar(Engine engine)
    {
        using var database = await databases.New(engine);
        await database.Put([.. Enumerable.Range(0, 1200).Select(ride => Completed($"r{ride}")), Completed("next", minutes: 240)]);

        await new RideRecorder(database, TimeProvider.System).DeleteBefore(Day.AddDays(1), CancellationToken.None);

        Assert.Equal("next", Assert.Single(await database.All()).Id);
    }
}
