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
    private const int SchemaVersion = 1;

    private const string Row = "grain = $1 AND name = $2";

    private const string Schema = """
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        PRAGMA cache_size = -32000;
        PRAGMA wal_autocheckpoint = 4000;
        PRAGMA journal_size_limit = 67108864;
        BEGIN;
        CREATE TABLE IF NOT EXISTS state (
            grain TEXT NOT NULL, name TEXT NOT NULL, etag TEXT NOT NULL, data BLOB NOT NULL, PRIMARY KEY (grain, name));
        CREATE TABLE IF NOT EXISTS reminders (
            grain TEXT NOT NULL, name TEXT NOT NULL, etag TEXT NOT NULL, start_ticks INTEGER NOT NULL,
            period_ticks INTEGER NOT NULL, PRIMARY KEY (grain, name));
        CREATE TABLE IF NOT EXISTS probe (id INTEGER PRIMARY KEY, etag TEXT NOT NULL);
        PRAGMA user_version = 1;
        COMMIT;
        """;

    private readonly Stack<IDisposable> _owned = [];
    private readonly SqliteSession _reader;
    private readonly SqliteWriter _writer;

    /// <exception cref="BadInputException">The folder is in use or unusable, or holds something else.</exception>
    public SqliteStore(string folder)
    {
        var path = Path.GetFullPath(Path.Combine(folder, FileName));
        try
        {
            Own(DataFolder.Lock(folder));
            var session = Own(new SqliteSession(path, SqliteOpenMode.ReadWriteCreate));
            var version = session.Query("PRAGMA user_version", row => row.GetInt32(0))[0];
            if (version > SchemaVersion)
            {
                throw new BadInputException($"{path} has format {version}; this build reads up to {SchemaVersion}.");
            }

            session.Execute(Schema);
            _writer = Own(new SqliteWriter(session));
            _reader = Own(new SqliteSession(path, SqliteOpenMode.ReadOnly));
        }
        catch (Exception error) when (error is SqliteException or BadInputException)
        {
            Dispose();
            throw error as BadInputException ?? new BadInputException($"Cannot use {path}: {error.Message}", error);
        }
    }

    /// <summary>Copies one consistent moment of a store, which may be in use, to a new data folder.</summary>
    /// <param name="ledgerFile">
    /// Copied first, if there is one: a ledger that is behind the grains catches up, and one that is ahead would stay wrong.
    /// </param>
    public static void Backup(string folder, string destination, string? ledgerFile = null)
    {
        var source = Path.Combine(folder, FileName);
        if (!File.Exists(source))
        {
            throw new BadInputException($"There is no store in '{folder}'.");
        }

        var copy = Path.GetFullPath(Path.Combine(destination, FileName));
        if (File.Exists(copy))
        {
            throw new BadInputException($"{copy} exists already.");
        }

        Directory.CreateDirectory(destination);
        if (ledgerFile is not null && File.Exists(Path.Combine(folder, ledgerFile)))
        {
            Copy(Path.Combine(folder, ledgerFile), Path.GetFullPath(Path.Combine(destination, ledgerFile)));
        }

        Copy(source, copy);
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
    private List<T> Read<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object> values)
    {
        lock (_reader)
        {
            return _reader.Query(sql, read, values);
        }
    }

    /// <summary>Throws unless a write reaches the disk.</summary>
    internal Task Probe() => Execute("REPLACE INTO probe VALUES (1, $1)", ETags.New());

    public void Dispose()
    {
        while (_owned.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private static void Copy(string source, string copy)
    {
        using var session = new SqliteSession(source, SqliteOpenMode.ReadOnly);
        session.Execute("VACUUM INTO $1", copy);
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        _owned.Push(part);
        return part;
    }
}
