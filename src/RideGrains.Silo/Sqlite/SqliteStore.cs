using System.Data.Common;
using Microsoft.Data.Sqlite;
using RideGrains.Core;
using RideGrains.Silo.Hosting;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Sqlite;

/// <summary>The database in a data folder, which one process holds at a time.</summary>
public sealed class SqliteStore : ISqlStore, IDisposable
{
    public const string FileName = "ridegrains.db";
    private const string Row = "grain = $1 AND name = $2";

    private readonly Stack<IDisposable> _owned = [];
    private readonly DiskReserve _reserve;
    private readonly SqliteSession _reader;
    private readonly SqliteWriter _writer;

    /// <exception cref="BadInputException">The folder is in use or unusable, or holds something else.</exception>
    public SqliteStore(string folder)
    {
        try
        {
            Own(DataFolder.Lock(folder));

            // On a full disk this gives up the reserve, without which SQLite could not even open its log.
            _reserve = new DiskReserve(folder);
            _reserve.TryHold();
            _writer = Own(new SqliteWriter(Own(SqliteStoreFile.OpenForWriting(folder)), _reserve));
            _reader = Own(new SqliteSession(SqliteStoreFile.PathIn(folder), SqliteOpenMode.ReadOnly));
        }
        catch (Exception error) when (error is SqliteException or IOException or BadInputException)
        {
            Dispose();
            throw error as BadInputException
                ?? new BadInputException($"Cannot use {SqliteStoreFile.PathIn(folder)}: {error.Message}", error);
        }
    }

    Task<StateRow?> ISqlStore.ReadState(StateKey key)
    {
        var rows = Read(
            $"SELECT etag, data FROM state WHERE {Row}",
            row => new StateRow(row.GetString(0), row.GetFieldValue<byte[]>(1)),
            key.Grain,
            key.Name
        );
        return Task.FromResult(rows.FirstOrDefault());
    }

    async Task<bool> ISqlStore.TryChangeState(StateChange change)
    {
        const string Insert = "INSERT INTO state VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING";
        const string Update = $"UPDATE state SET etag = $3, data = $4 WHERE {Row} AND etag = $5";
        const string Delete = $"DELETE FROM state WHERE {Row} AND etag = $3";

        var (grain, name) = change.Key;
        var write = (change.ExpectedETag, change.Replacement) switch
        {
            (null, { } row) => Execute(Insert, grain, name, row.ETag, row.Data),
            ({ } expected, { } row) => Execute(Update, grain, name, row.ETag, row.Data, expected),
            ({ } expected, null) => Execute(Delete, grain, name, expected),
            _ => throw new ArgumentException("A delete needs the record's ETag.", nameof(change)),
        };
        return await write.ConfigureAwait(false) == 1;
    }

    Task<List<T>> ISqlStore.Query<T>(string sql, Func<DbDataReader, T> read, params object[] values) =>
        Task.FromResult(Read(sql, read, values));

    public Task<int> Execute(string sql, params object[] values) => _writer.Execute(sql, values);

    /// <summary>Sees every acknowledged write and waits for none. A read by key is too short for another thread.</summary>
    private List<T> Read<T>(string sql, Func<SqliteDataReader, T> read, params object[] values)
    {
        lock (_reader)
        {
            return _reader.Query(sql, read, values);
        }
    }

    /// <summary>Throws unless a write reaches the disk, and there is room for a new record.</summary>
    internal async Task Probe()
    {
        await Execute("REPLACE INTO probe VALUES (1, $1)", ETags.New());
        if (!_writer.MayGrow && BytesIn("freelist_count") == 0)
        {
            throw new IOException("The disk is full.");
        }
    }

    /// <summary>The file never shrinks, but its free pages are room.</summary>
    internal Task<StoreSize> Measure()
    {
        var reusable = BytesIn("freelist_count");
        var free = _reserve.Disk.AvailableFreeSpace + reusable;
        var used = _reserve.Disk.TotalSize - _reserve.Disk.TotalFreeSpace - reusable;
        return Task.FromResult(new StoreSize(BytesIn("page_count") - reusable, (double)used / (used + free)));
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private long BytesIn(string pageCount)
    {
        lock (_reader)
        {
            return _reader.Pragma(pageCount) * _reader.Pragma("page_size");
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Push(part);
        return part;
    }
}
