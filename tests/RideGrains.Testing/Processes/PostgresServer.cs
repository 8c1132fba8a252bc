using Npgsql;
using Xunit;

namespace RideGrains.Testing;

/// <summary>A PostgreSQL of the test's own on loopback. Making one skips the test when the server is not installed.</summary>
public sealed class PostgresServer : IDisposable
{
    /// <summary>Debian keeps the programs off the PATH.</summary>
    private const string DebianFolder = "/usr/lib/postgresql";

    private const string SignIn = "Username=test;Database=postgres;GSS Encryption Mode=Disable";

    private static readonly string? Programs = FindPrograms();

    private readonly int _port = FreePort.Next();
    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"ridegrains-test-{Guid.NewGuid():N}");
    private ChildProcess? _process;

    public PostgresServer() => SkipIfAbsent();

    public int Port => _port;

    public string Connection => $"Host=127.0.0.1;Port={_port};{SignIn}";

    public ChildProcess Process => _process ?? throw new InvalidOperationException("PostgreSQL has not been started.");

    public static void SkipIfAbsent() => Assert.SkipWhen(Programs is null, "Install postgresql.");

    /// <summary>Runs statements, and gives the first cell of their result if there is one.</summary>
    public static async Task<object?> Sql(string connection, string sql)
    {
        await using var source = NpgsqlDataSource.Create(connection);
        await using var command = source.CreateCommand(sql);
        return await command.ExecuteScalarAsync();
    }

    /// <summary>A connection string that names this server and then another.</summary>
    public string ConnectionWith(PostgresServer other) => $"Host=127.0.0.1:{_port},127.0.0.1:{other._port};{SignIn}";

    /// <summary>Starts this server as a copy of another, whose commits then wait for it.</summary>
    public async Task StartAsStandbyOf(PostgresServer primary)
    {
        string[] source = ["-h", "127.0.0.1", "-p", $"{primary._port}", "-U", "test"];
        using var copy = Run("pg_basebackup", [.. source, "-D", _folder, "--write-recovery-conf", "-c", "fast", "--no-sync"]);
        Assert.True(await copy.ExitCode() == 0, copy.Output);
        await Start();

        await Sql(primary.Connection, "ALTER SYSTEM SET synchronous_standby_names = '*'");
        await Sql(primary.Connection, "SELECT pg_reload_conf()");
        await primary.Process.WaitFor("is now a synchronous standby");
    }

    /// <summary>Makes a standby the primary.</summary>
    public async Task Promote() => Assert.Equal(true, await Sql(Connection, "SELECT pg_promote()"));

    /// <summary>Starts the server, on the same port and data as before.</summary>
    public async Task<PostgresServer> Start()
    {
        if (!Directory.Exists(_folder))
        {
            using var init = Run("initdb", "-D", _folder, "-U", "test", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
            Assert.True(await init.ExitCode() == 0, init.Output);
        }

        _process = Run("postgres", "-D", _folder, "-h", "127.0.0.1", "-p", $"{_port}", "-k", "");
        await _process.WaitFor("database system is ready to accept");
        return this;
    }

    /// <summary>Ends it at once, as a crash would: the next start must recover.</summary>
    public void Crash()
    {
        if (_process is { HasExited: false })
        {
            _process.Signal("QUIT");
            _process.ExitCode().Wait();
        }
    }

    public void Dispose()
    {
        Crash();
        if (Directory.Exists(_folder))
        {
            Directory.Delete(_folder, recursive: true);
        }
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static ChildProcess Run(string program, params string[] args)
    {
        var path = Path.Combine(Programs!, program);
        return Environment.IsPrivilegedProcess
            ? new ChildProcess("setpriv", ["--reuid=nobody", "--regid=nogroup", "--clear-groups", path, .. args])
            : new ChildProcess(path, args);
    }

    private static string? FindPrograms()
    {
        var onPath = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        var versions = Directory.Exists(DebianFolder) ? Directory.GetDirectories(DebianFolder) : [];
        var folders = versions.OrderDescending().Select(version => Path.Combine(version, "bin")).Concat(onPath);
        return folders.FirstOrDefault(folder => File.Exists(Path.Combine(folder, "initdb")));
    }
}
