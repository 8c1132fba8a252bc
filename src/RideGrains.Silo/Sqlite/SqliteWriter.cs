using System.Data.Common;
using Microsoft.Data.Sqlite;
using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Sqlite;

/// <summary>The only writer. It commits in groups, so many writes share one fsync.</summary>
internal sealed class SqliteWriter : IDisposable
{
    private readonly SqliteSession _session;
    private readonly GroupedCalls<Statement, int> _writes;

    public SqliteWriter(SqliteSession session)
    {
        _session = session;
        _writes = new("SQLite writer", Commit, IsFull);
    }

    /// <summary>Gives the number of rows changed, once the change is on disk.</summary>
    public Task<int> Execute(string sql, object[] values) => _writes.Make(new Statement(sql, values));

    public void Dispose() => _writes.Dispose();

    private static bool IsFull(DbException error) => error is SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL };

    private int[] Commit(Statement[] group)
    {
        // The group before may have failed half-way.
        _session.RollBack();
        _session.Execute("BEGIN IMMEDIATE");
        var rowsChanged = Array.ConvertAll(group, statement => _session.Execute(statement.Sql, statement.Values));
        _session.Execute("COMMIT");
        return rowsChanged;
    }

    private sealed record Statement(string Sql, object[] Values);
}
