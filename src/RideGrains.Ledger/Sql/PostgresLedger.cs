using System.Data.Common;
using System.Net.Sockets;
using Npgsql;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>The ledger of a cluster. It connects when it is first used, so a server can start while PostgreSQL is down.</summary>
public sealed class PostgresLedger : LedgerDatabase
{
    private readonly NpgsqlMultiHostDataSource _source;

    /// <param name="connectionString">As Npgsql takes it. Of several hosts, the one that takes writes is used.</param>
    /// <exception cref="BadInputException">It is not such a string.</exception>
    public PostgresLedger(string connectionString)
    {
        try
        {
            _source = new NpgsqlDataSourceBuilder(connectionString).BuildMultiHost();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Without the cause, which may quote the password.
            throw new BadInputException(
                "--postgres (Cluster:Postgres) must look like 'Host=db;Database=ridegrains;Username=ridegrains;Password=...'."
            );
        }
    }

    internal override SqlDialect Dialect { get; } =
        new(
            "TIMESTAMPTZ",
            "TEXT COLLATE \"C\"",
            "date_trunc('minute', booked_at)",
            "SELECT pg_advisory_xact_lock(hashtext('ridegrains ledger schema'))",
            ToParameter
        );

    private protected override async Task<DbConnection> Open()
    {
        try
        {
            return await _source.OpenConnectionAsync(TargetSessionAttributes.PreferPrimary);
        }
        catch (SocketException error)
        {
            throw new NpgsqlException($"Cannot reach PostgreSQL: {error.Message}", error);
        }
    }

    private protected override void Close() => _source.Dispose();

    private static NpgsqlParameter ToParameter(int number, object value) =>
        new() { Value = value is DateTimeOffset time ? time.ToUniversalTime() : value };
}
