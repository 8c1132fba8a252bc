using System.Data.Common;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>The ledger of a cluster. It connects when it is first used, so a server can start while PostgreSQL is down.</summary>
/// <param name="connectionString">As Npgsql takes it. Of several hosts, the one that takes writes is used.</param>
/// <exception cref="BadInputException">It is not such a string.</exception>
public sealed class PostgresLedger(string connectionString) : LedgerDatabase
{
    private readonly PostgresPool _pool = new(connectionString, "Maximum Pool Size=10;Timeout=5", mayUseStandby: true);

    internal override SqlDialect Dialect => PostgresPool.Dialect;

    private protected override Task<T> Use<T>(Func<DbConnection, Task<T>> work) => _pool.Use(work);

    private protected override void Close() => _pool.Dispose();
}
