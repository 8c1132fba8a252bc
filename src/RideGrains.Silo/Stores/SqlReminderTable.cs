using System.Data.Common;

namespace RideGrains.Silo.Stores;

/// <summary>Reminders that outlive the process. There is at most one for each zone, so ranges are filtered in memory.</summary>
internal sealed class SqlReminderTable(ISqlStore store) : IReminderTable
{
    internal const string Upsert = """
        INSERT INTO reminders VALUES ($1, $2, $3, $4, $5)
        ON CONFLICT (grain, name) DO UPDATE SET etag = $3, start_ticks = $4, period_ticks = $5
        """;

    internal const string Select = "SELECT grain, name, etag, start_ticks, period_ticks FROM reminders";

    public Task StartAsync(CancellationToken cancellationToken = default) => Task.CompletedTask;

    public async Task<ReminderTableData> ReadRows(GrainId grainId) =>
        new(await store.Query($"{Select} WHERE grain = $1", ToEntry, grainId.ToString()));

    /// <summary>The hashes above <paramref name="begin"/> up to <paramref name="end"/>, on a ring.</summary>
    public async Task<ReminderTableData> ReadRows(uint begin, uint end)
    {
        var entries = await store.Query(Select, ToEntry);
        return new ReminderTableData(entries.Where(entry => IsInRange(entry.GrainId.GetUniformHashCode())));

        bool IsInRange(uint hash) => begin < end ? hash > begin && hash <= end : hash > begin || hash <= end;
    }

    public async Task<ReminderEntry?> ReadRow(GrainId grainId, string reminderName)
    {
        var entries = await store.Query($"{Select} WHERE grain = $1 AND name = $2", ToEntry, grainId.ToString(), reminderName);
        return entries.FirstOrDefault();
    }

    public async Task<string?> UpsertRow(ReminderEntry entry)
    {
        var etag = ETags.New();
        await store.Execute(Upsert, UpsertValues(entry, etag));
        return etag;
    }

    public async Task<bool> RemoveRow(GrainId grainId, string reminderName, string eTag)
    {
        const string Delete = "DELETE FROM reminders WHERE grain = $1 AND name = $2 AND etag = $3";
        var rowsDeleted = await store.Execute(Delete, grainId.ToString(), reminderName, eTag);
        return rowsDeleted == 1;
    }

    public Task TestOnlyClearTable() => store.Execute("DELETE FROM reminders");

    internal static object[] UpsertValues(ReminderEntry entry, string etag) =>
        [entry.GrainId.ToString(), entry.ReminderName, etag, entry.StartAt.Ticks, entry.Period.Ticks];

    internal static ReminderEntry ToEntry(DbDataReader row) =>
        new()
        {
            GrainId = GrainId.Parse(row.GetString(0), provider: null),
            ReminderName = row.GetString(1),
            ETag = row.GetString(2),
            StartAt = new DateTime(row.GetInt64(3), DateTimeKind.Utc),
            Period = new TimeSpan(row.GetInt64(4)),
        };
}
