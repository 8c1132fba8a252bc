using Orleans.Storage;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Tests;

/// <summary>What SQLite and PostgreSQL must both do, beyond what every store does.</summary>
public abstract class SqlStoreContract : StorageContract
{
    [Fact]
    public async Task A_reminder_survives_a_restart_in_its_range_of_the_ring()
    {
        var zone = GrainId.Create("zone", "3/4");
        var start = new DateTime(2026, 3, 1, 8, 0, 0, DateTimeKind.Utc);
        var reminder = new ReminderEntry
        {
            GrainId = zone,
            ReminderName = "wake",
            StartAt = start,
            Period = TimeSpan.FromMinutes(1),
        };
        var before = new SqlReminderTable(await ReopenSql());
        var replaced = await before.UpsertRow(reminder);
        var etag = await before.UpsertRow(reminder);

        var table = new SqlReminderTable(await ReopenSql());
        var hash = zone.GetUniformHashCode();
        var entry = Assert.Single((await table.ReadRows(hash - 1, hash)).Reminders);
        Assert.Equal((zone, start, TimeSpan.FromMinutes(1)), (entry.GrainId, entry.StartAt, entry.Period));
        Assert.Single((await table.ReadRows(0, 0)).Reminders);
        Assert.Single((await table.ReadRows(hash + 1, hash)).Reminders);
        Assert.Empty((await table.ReadRows(hash, hash - 1)).Reminders);

        Assert.False(await table.RemoveRow(zone, "wake", replaced!));
        Assert.True(await table.RemoveRow(zone, "wake", etag!));
        Assert.Null(await table.ReadRow(zone, "wake"));
    }

    [Fact]
    public async Task Of_deletes_and_updates_that_expect_the_same_record_exactly_one_is_made()
    {
        var store = await ReopenSql();
        var keys = Enumerable.Range(0, 50).Select(number => new StateKey($"ride/{number}", "s")).ToArray();
        await Task.WhenAll(keys.Select(key => store.TryChangeState(new(key, null, new StateRow($"old {key}", [1])))));

        await Task.WhenAll(keys.Select(Race));

        async Task Race(StateKey key)
        {
            StateRow?[] replacements = [new($"a {key}", [2]), null, new($"b {key}", [3]), null];
            var isMade = await Task.WhenAll(replacements.Select(row => store.TryChangeState(new(key, $"old {key}", row))));
            Assert.Single(isMade, made => made);
            Assert.Equal(replacements[Array.IndexOf(isMade, true)]?.ETag, (await store.ReadState(key))?.ETag);
        }
    }

    protected override async Task<IGrainStorage> Reopen() => new SqlGrainStorage(await ReopenSql());

    /// <inheritdoc cref="StorageContract.Reopen"/>
    private protected abstract Task<ISqlStore> ReopenSql();
}
