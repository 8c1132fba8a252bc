namespace RideGrains.Testing;

/// <summary>One PostgreSQL for many tests, which starts when the first asks for it.</summary>
public sealed class SharedPostgres : IDisposable
{
    private readonly Lazy<Task<PostgresServer>> _server = new(() => new PostgresServer().Start());

    /// <summary>The connection string of a schema that has no tables.</summary>
    public async Task<string> NewSchema()
    {
        PostgresServer.SkipIfAbsent();
        var server = await _server.Value;
        var schema = $"test_{Guid.NewGuid():N}";
        await PostgresServer.Sql(server.Connection, $"CREATE SCHEMA {schema}");
        return $"{server.Connection};Search Path={schema}";
    }

    public void Dispose()
    {
        if (_server is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            _server.Value.Result.Dispose();
        }
    }
}
