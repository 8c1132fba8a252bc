using System.Data.Common;
using Npgsql;
using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>
/// Connections to one PostgreSQL database, made when first needed. Of several hosts it stays with the primary that last answered,
/// since Npgsql would try them in order each time and wait for one that is silent. An outage shows as a <see
/// cref="DbException"/>.
/// </summary>
public sealed class PostgresPool : IDisposable
{
    private readonly PostgresHost[] _hosts;
    private readonly bool _mayUseStandby;
    private volatile int _latestPrimary;

    /// <param name="connectionString">As Npgsql takes it.</param>
    /// <param name="defaults">A connection string with the values for what the first leaves out.</param>
    /// <param name="mayUseStandby">Whether a standby will do while no primary answers.</param>
    /// <exception cref="BadInputException">It is not such a string.</exception>
    public PostgresPool(string connectionString, string defaults, bool mayUseStandby = false)
    {
        try
        {
            var settings = new NpgsqlConnectionStringBuilder($"Application Name=ridegrains;{defaults};{connectionString}");
            var hosts = settings.Host ?? "";
            _hosts = Array.ConvertAll(hosts.Split(',', StringSplitOptions.TrimEntries), host => new PostgresHost(settings, host));
            _mayUseStandby = mayUseStandby;
            Hosts = hosts.Contains(':') ? hosts : $"{hosts}:{settings.Port}";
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

    public void Dispose() => Array.ForEach(_hosts, host => host.Dispose());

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
                Array.ForEach(_hosts, host => host.Reset());
                throw;
            }
        });

    private static bool MayBeFailover(NpgsqlException error) =>
        error is not PostgresException refusal
        || refusal.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction
        || refusal.InvariantSeverity != "ERROR";

    private static NpgsqlParameter ToParameter(int number, object value) =>
        new() { Value = value is DateTimeOffset time ? time.ToUniversalTime() : value };

    private async Task<DbConnection> Open()
    {
        List<NpgsqlException> failures = [];
        var first = _latestPrimary;
        for (var step = 0; step < _hosts.Length; step++)
        {
            var index = (first + step) % _hosts.Length;
            if (await TryOpen(_hosts[index], TargetSessionAttributes.Primary) is { } primary)
            {
                _latestPrimary = index;
                return primary;
            }
        }

        foreach (var host in _mayUseStandby ? _hosts : [])
        {
            if (await TryOpen(host, TargetSessionAttributes.Any) is { } standby)
            {
                return standby;
            }
        }

        // A server's own answer tells more than another's silence.
        throw failures.Find(failure => failure is PostgresException) ?? failures[0];

        async Task<DbConnection?> TryOpen(PostgresHost host, TargetSessionAttributes wanted)
        {
            try
            {
                return await host.Open(wanted);
            }
            catch (NpgsqlException error)
            {
                failures.Add(error);
                return null;
            }
        }
    }
}
