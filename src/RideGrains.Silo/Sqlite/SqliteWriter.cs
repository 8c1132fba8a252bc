using System.Data.Common;
using System.Diagnostics;
using Microsoft.Data.Sqlite;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Sqlite;

/// <summary>
/// The only writer. It commits in groups, so many writes share one fsync. While the disk has no room for the
/// <see cref="DiskReserve"/>, the database does not grow: deletes go on, and so do writes that fit where records were deleted.
/// </summary>
internal sealed class SqliteWriter : IDisposable
{
    private const string Settings = $"""
        {SqliteFile.FullSync};
        PRAGMA journal_mode = WAL;
        PRAGMA synchronous = FULL;
        PRAGMA cache_size = -32000;
        PRAGMA journal_size_limit = 67108864;
        """;

    private const string AllowGrowth = "PRAGMA wal_autocheckpoint = 4000; PRAGMA max_page_count = 4294967294";

    // SQLite raises this limit to the present size.
    private const string ForbidGrowth = "PRAGMA wal_autocheckpoint = 50; PRAGMA max_page_count = 1";

    private static readonly TimeSpan RoomCheckPeriod = TimeSpan.FromSeconds(15);

    private readonly Stopwatch _sinceRoomCheck = new();
    private readonly SqliteSession _session;
    private readonly DiskReserve _reserve;
    private readonly GroupedCalls<Statement, int> _writes;
    private volatile bool _mayGrow;

    public SqliteWriter(SqliteSession session, DiskReserve reserve)
    {
        _session = session;
        _reserve = reserve;
        session.RunOnce(Settings);
        SetGrowth(reserve.TryHold());
        _writes = new("SQLite writer", Commit, IsFull);
    }

    public bool MayGrow => _mayGrow;

    /// <summary>Gives the number of rows changed, once the change is on disk.</summary>
    public Task<int> Execute(string sql, object[] values) => _writes.Make(new Statement(sql, values));

    public void Dispose() => _writes.Dispose();

    private static bool IsFull(DbException error) => error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL };

    private int[] Commit(Statement[] group)
    {
        // The group before may have failed half-way.
        _session.RollBack();
        if (!_mayGrow && _sinceRoomCheck.Elapsed > RoomCheckPeriod)
        {
            SetGrowth(_reserve.TryHold());
        }

        try
        {
            return InTransaction(group);
        }
        catch (SqliteException error) when (IsFull(error) && _mayGrow)
        {
            _session.RollBack();
            _reserve.Release();
            SetGrowth(isAllowed: false);
            return InTransaction(group);
        }
    }

    private int[] InTransaction(Statement[] group)
    {
        _session.Execute("BEGIN IMMEDIATE");
        var rowsChanged = Array.ConvertAll(group, statement => _session.Execute(statement.Sql, statement.Values));
        _session.Execute("COMMIT");
        return rowsChanged;
    }

    private void SetGrowth(bool isAllowed)
    {
        _session.RunOnce(isAllowed ? AllowGrowth : ForbidGrowth);
        _mayGrow = isAllowed;
        _sinceRoomCheck.Restart();
    }

    private sealed record Statement(string Sql, object[] Values);
}
