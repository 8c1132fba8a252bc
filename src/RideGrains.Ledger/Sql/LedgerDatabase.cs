using System.Data.Common;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>
/// The ledger's SQL database. Its two kinds hold all that differs between SQLite and PostgreSQL; every statement elsewhere runs
/// on both. An outage shows as a <see cref="DbException"/>.
/// </summary>
public abstract class LedgerDatabase : IDisposable
{
    private volatile bool _isMigrated;

    internal abstract SqlDialect Dialect { get; }

    /// <summary>Brings the schema up to date, unless that has been done. Every write does so first.</summary>
    /// <exception cref="BadInputException">A later build has migrated the database.</exception>
    public async Task Migrate()
    {
        if (!_isMigrated)
        {
            await InTransaction(Schema.Migrate);
            _isMigrated = true;
        }
    }

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Needs no right to write.</summary>
    internal Task<List<T>> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] values) =>
        Read(session => session.Query(sql, read, values));

    /// <summary>Does work that only reads, and leaves the schema as it is.</summary>
    internal Task<T> Read<T>(Func<SqlSession, Task<T>> work) =>
        Use(connection => work(new SqlSession(connection, null, Dialect)));

    /// <summary>Gives the number of rows changed, once the change is durable.</summary>
    internal Task<int> Execute(string sql, params object?[] values) => Write(session => session.Execute(sql, values));

    /// <summary>Does the work in one transaction.</summary>
    internal async Task<T> Write<T>(Func<SqlSession, Task<T>> work)
    {
        await Migrate();
        return await InTransaction(work);
    }

    /// <summary>Does the work on an open connection, on the thread pool.</summary>
    private protected abstract Task<T> Use<T>(Func<DbConnection, Task<T>> work);

    private protected abstract void Close();

    private protected virtual Task<T> InTransaction<T>(Func<SqlSession, Task<T>> work) =>
        Use(connection => SqlSession.InTransaction(connection, Dialect, work));
}
