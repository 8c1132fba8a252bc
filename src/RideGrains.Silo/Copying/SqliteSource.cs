using Microsoft.Data.Sqlite;
using RideGrains.Core;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Sqlite;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Copying;

/// <summary>The store in a data folder. It holds the folder's lock, so <c>up</c> cannot start meanwhile.</summary>
public sealed class SqliteSource : IStoreSource
{
    private readonly IDisposable _lock;
    private readonly SqliteSession _session;

    /// <exception cref="BadInputException">The folder is in use, or holds no whole store.</exception>
    public SqliteSource(string folder)
    {
        _session = SqliteStoreFile.OpenForReading(folder);
        try
        {
            _lock = DataFolder.Lock(folder);
        }
        catch (BadInputException)
        {
            _session.Dispose();
            throw;
        }
    }

    public IAsyncEnumerable<StateRecord> Records() =>
        _session.Stream("SELECT grain, name, data FROM state", ToRecord).ToAsyncEnumerable();

    public Task<IList<ReminderEntry>> Reminders() =>
        Task.FromResult<IList<ReminderEntry>>(_session.Query(SqlReminderTable.Select, SqlReminderTable.ToEntry));

    public Task<bool> IsStillStopped() => Task.FromResult(true);

    public void Dispose()
    {
        _session.Dispose();
        _lock.Dispose();
    }

    private static StateRecord ToRecord(SqliteDataReader row) =>
        new(new StateKey(row.GetString(0), row.GetString(1)), row.GetFieldValue<byte[]>(2));
}
