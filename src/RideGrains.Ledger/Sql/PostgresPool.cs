using System.Data.Common;
using System.Net.Sockets;
using Npgsql;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>
/// Connections to one PostgreSQL database, made when first needed. Of several hosts it finds the primary, and looks again after
/// a failure. An outage shows as a <see cref="DbException"/>.
/// </summary>
public sealed class PostgresPool : IDisposable
{
    private readonly NpgsqlMultiHostDataSource _source;
    private readonly TargetSessionAttributes _target;

    /// <param name="connectionString">As Npgsql takes it.</param>
    /// <param name="defaults">A connection string with the values for what the first leaves out.</param>
    /// <exception cref="BadInputException">It is not such a string.</exception>
    public PostgresPool(string connectionString, string defaults, TargetSessionAttributes target)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder($"Application Name=ridegrains;{defaults};{connectionString}");
            _source = new NpgsqlDataSourceBuilder(settings.ConnectionString).BuildMultiHost();
            _target = target;
            Hosts = settings.Host!.Contains(':') ? settings.Host : $"{settings.Host}:{settings.Port}";
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Without the cause, which may quote the password.
            throw new BadInputException(
                "--postgres (Cluster:Postgres) must look like 'Host=db;Database=ridegrains;Username=ridegrains;Password=...'."
            );
        }
    }

    /// <summary>Where the database is, with no secret.</summary>
    public string Hosts { get; }

    internal static SqlDialect Dialect { get; } =
        new(
            "TIMESTAMPTZ",
            "TEXT COLLATE \"C\"",
            "date_trunc('minute', booked_at)",
            "SELECT pg_advisory_xact_lock(hashtext('ridegrains ledger schema'))",
            ToParameter
        );

    public Task<List<T>> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] values) =>
        Use(connection => new SqlSession(connection, null, Dialect).Query(sql, read, values));

    /// <summary>Gives the number of rows changed, once the change is durable.</summary>
    public Task<int> Execute(string sql, params object?[] values) =>
        Use(connection => new SqlSession(connection, null, Dialect).Execute(sql, values));

    public Task<T> InTransaction<T>(Func<SqlSession, Task<T>> work) =>
        Use(connection => SqlSession.InTransaction(connection, Dialect, work));

    public void Dispose() => _source.Dispose();

    /// <summary>On the thread pool, so that no grain's turn comes between a statement and its commit.</summary>
    internal Task<T> Use<T>(Func<DbConnection, Task<T>> work) =>
        Task.Run(async () =>
        {
            try
            {
                await using var connection = await Open();
                return await work(connection);
            }
            catch (NpgsqlException error) when (MayBeFailover(error))
            {
                // Otherwise each idle connection would fail in turn, and a promoted host would still count as a standby.
                _source.Clear();
                _source.ClearDatabaseStates();
                throw;
            }
        });

    private static bool MayBeFailover(NpgsqlException error) =>
        error is not PostgresException refusal
        || refusal.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction
        || refusal.InvariantSeverity != "ERROR";

    private static NpgsqlParameter ToParameter(int number, object value) =>
        new() { Value = value is DateTimeOffset time ? time.ToUniversalTime() : value };

    private async Task<DbConnection> Open(bool mayLookAgain = true)
    {
        try
        {
            return await _source.OpenConnectionAsync(_target);
        }
        catch (NpgsqlException error) when (error is not PostgresException && error.InnerException is null && mayLookAgain)
        {
            // No host was tried. Npgsql takes one for dead after an error such as a full disk.
            _source.ClearDatabaseStates();
            return await Open(mayLookAgain: false);
        }
        catch (SocketException error)
        {
            throw new NpgsqlException($"Cannot reach PostgreSQL: {error.Message}", error);
        }
    }
}
