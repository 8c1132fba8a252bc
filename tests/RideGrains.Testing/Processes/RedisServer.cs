namespace RideGrains.Testing;

/// <summary>
/// A durable Redis of the test's own on loopback. Making one skips the test when <c>redis-server</c> is absent.
/// </summary>
public sealed class RedisServer : IDisposable
{
    private readonly int _port = FreePort.Next();
    private readonly ScratchFolder _folder;
    private ChildProcess? _process;

    public RedisServer()
    {
        ChildProcess.SkipIfAbsent("redis-server");
        _folder = new ScratchFolder();
    }

    public int Port => _port;

    public string Address => $"127.0.0.1:{_port}";

    public string Folder => _folder.Root;

    public ChildProcess Process => _process ?? throw new InvalidOperationException("Redis has not been started.");

    /// <summary>Kills the present server, if any, and starts one on the same port and data.</summary>
    /// <param name="args">In place of the durable defaults; the address and folder stay the test's.</param>
    public async Task<RedisServer> Start(params string[] args)
    {
        _process?.Dispose();
        args = args is [] ? ["--appendonly", "yes", "--appendfsync", "always", "--save", ""] : args;
        _process = new ChildProcess("redis-server", [.. args, "--bind", "127.0.0.1", "--port", $"{_port}", "--dir", Folder]);
        await _process.WaitFor("Ready to accept connections");
        return this;
    }

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }
}
