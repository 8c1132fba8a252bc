using System.Data.Common;
using System.Globalization;
using Microsoft.Data.Sqlite;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>The ledger in a data folder. It is a file of its own, so that no booking ever waits for its lock.</summary>
public sealed class SqliteLedger : LedgerDatabase
{
    public const string FileName = "ledger.db";

    private readonly string _connectionString;

    // SQLite has one writer at a time, and would have the others poll.
    private readonly SemaphoreSlim _writer = new(1);

    private SqliteLedger(string path, SqliteOpenMode mode)
    {
        SqliteFile.CheckWhole(path);
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            ForeignKeys = true,
            DefaultTimeout = 5,
        };
        _connectionString = settings.ToString();
    }

    internal override SqlDialect Dialect { get; } = new("TEXT", "TEXT", "substr(booked_at, 1, 16)", "SELECT 1", ToParameter);

    /// <summary>Opens the ledger for writing, and makes it if need be.</summary>
    /// <exception cref="BadInputException">The file is unusable, or from a later build.</exception>
    public static async Task<SqliteLedger> Create(string folder)
    {
        var path = PathIn(folder);
        var ledger = new SqliteLedger(path, SqliteOpenMode.ReadWriteCreate);
        try
        {
            await ledger.Query("PRAGMA journal_mode = WAL", row => row.GetString(0));
            await ledger.Migrate();
            return ledger;
        }
        catch (Exception error) when (error is SqliteException or BadInputException)
        {
            ledger.Dispose();
            throw new BadInputException($"Cannot use {path}: {error.Message}", error);
        }
    }

    /// <summary>Opens a ledger that a running server may be writing.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public static SqliteLedger ForReading(string folder) =>
        File.Exists(PathIn(folder))
            ? new SqliteLedger(PathIn(folder), SqliteOpenMode.ReadOnly)
            : throw new BadInputException($"There is no ledger in '{folder}'. Give the --data-dir of `up`, or --postgres.");

    private protected override Task<T> Use<T>(Func<DbConnection, Task<T>> work) =>
        Task.Run(async () =>
        {
            await using var connection = new SqliteConnection(_connectionString);
            await connection.OpenAsync();
            await new SqlSession(connection, null, Dialect).Execute(SqliteFile.FullSync);
            return await work(connection);
        });

    private protected override async Task<T> InTransaction<T>(Func<SqlSession, Task<T>> work)
    {
        await _writer.WaitAsync().ConfigureAwait(false);
        try
        {
            return await base.InTransaction(work).ConfigureAwait(false);
        }
        finally
        {
            _writer.Release();
        }
    }

    private protected override void Close()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private static string PathIn(string folder) => Path.GetFullPath(Path.Combine(folder, FileName));

    /// <summary>Times are text in UTC, which sorts as they do and which SQLite's date functions read.</summary>
    private static SqliteParameter ToParameter(int number, object value)
    {
        var stored = value is DateTimeOffset time
            ? time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture)
            : value;
        return new SqliteParameter($"${number}", stored);
    }
}
