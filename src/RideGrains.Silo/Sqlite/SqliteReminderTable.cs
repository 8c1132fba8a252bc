using Microsoft.Data.Sqlite;

namespace RideGrains.Silo.Sqlite;

/// <summary>Reminders that outlive the process. There is at most one for each zone, so ranges are filtered in memory.</summary>
internal sealed class SqliteReminderTable(SqliteStore store) : IReminderTable
{
    private const string Select = "SELECT grain, name, etag, start_ticks, period_ticks FROM reminders";

    public Task StartAsync(CancellationToken cancellationToken = default) => Task.CompletedTask;

    public Task<ReminderTableData> ReadRows(GrainId grainId) =>
        Task.FromResult(new ReminderTableData(store.Read($"{Select} WHERE grain = $1", ToEntry, grainId.ToString())));

    /// <summary>The hashes above <paramref name="begin"/> up to <paramref name="end"/>, on a ring.</summary>
    public Task<ReminderTableData> ReadRows(uint begin, uint end)
    {
        var entries = store.Read(Select, ToEntry).Where(entry => IsInRange(entry.GrainId.GetUniformHashCode()));
        return Task.FromResult(new ReminderTableData(entries));

        bool IsInRange(uint hash) => begin < end ? hash > begin && hash <= end : hash > begin || hash <= end;
    }

    public Task<ReminderEntry?> ReadRow(GrainId grainId, string reminderName) =>
        Task.FromResult(
            store.Read($"{Select} WHERE grain = $1 AND name = $2", ToEntry, grainId.ToString(), reminderName).FirstOrDefault()
        );

    public async Task<string?> UpsertRow(ReminderEntry entry)
    {
        var etag = SqliteStore.NewETag();
        await store.Write(
            "REPLACE INTO reminders VALUES ($1, $2, $3, $4, $5)",
            entry.GrainId.ToString(),
            entry.ReminderName,
            etag,
            entry.StartAt.Ticks,
            entry.Period.Ticks
        );
        return etag;
    }

    public async Task<bool> RemoveRow(GrainId grainId, string reminderName, string eTag)
    {
        const string Delete = "DELETE FROM reminders WHERE grain = $1 AND name = $2 AND etag = $3";
        var rowsDeleted = await store.Write(Delete, grainId.ToString(), reminderName, eTag);
        return rowsDeleted == 1;
    }

    public Task TestOnlyClearTable() => store.Write("DELETE FROM reminders");

    private static ReminderEntry ToEntry(SqliteDataReader row) =>
        new()
        {
            GrainId = GrainId.Parse(row.GetString(0), provider: null),
            ReminderName = row.GetString(1),
            ETag = row.GetString(2),
            StartAt = new DateTime(row.GetInt64(3), DateTimeKind.Utc),
            Period = new TimeSpan(row.GetInt64(4)),
        };
}
