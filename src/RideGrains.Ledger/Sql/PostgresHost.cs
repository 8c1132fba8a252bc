using System.Data.Common;
using System.Net.Sockets;
using Npgsql;

namespace RideGrains.Ledger.Sql;

/// <summary>The connections to one server of a <see cref="PostgresPool"/>.</summary>
internal sealed class PostgresHost : IDisposable
{
    // Only this kind of source checks whether a server is a primary.
    private readonly NpgsqlMultiHostDataSource _source;

    /// <param name="host">One of those that the settings name.</param>
    public PostgresHost(NpgsqlConnectionStringBuilder settings, string host)
    {
        var ofThisHost = new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Host = host };
        _source = new NpgsqlDataSourceBuilder(ofThisHost.ConnectionString).BuildMultiHost();
    }

    /// <exception cref="NpgsqlException">The server is away, refuses, or is not of the wanted kind.</exception>
    public async Task<DbConnection> Open(TargetSessionAttributes wanted)
    {
        try
        {
            return await OpenAsRemembered(wanted);
        }
        catch (NpgsqlException error) when (error is not PostgresException && error.InnerException is null)
        {
            // Npgsql did not ask. It remembers a standby, and takes a server for dead after an error such as a full disk.
            _source.ClearDatabaseStates();
            return await OpenAsRemembered(wanted);
        }
    }

    /// <summary>
    /// Closes the idle connections, which would else each fail in turn, and forgets what kind of server it was.
    /// </summary>
    public void Reset()
    {
        _source.Clear();
        _source.ClearDatabaseStates();
    }

    public void Dispose() => _source.Dispose();

    private async Task<DbConnection> OpenAsRemembered(TargetSessionAttributes wanted)
    {
        try
        {
            return await _source.OpenConnectionAsync(wanted);
        }
        catch (SocketException error)
        {
            throw new NpgsqlException($"Cannot reach PostgreSQL: {error.Message}", error);
        }
    }
}
