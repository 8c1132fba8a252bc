using System.Net;

namespace RideGrains.Testing;

/// <summary>A real <c>ridegrains</c> server on free ports and a scratch folder, both of which a restart keeps.</summary>
public sealed class ServerProcess : IDisposable
{
    private readonly ScratchFolder _data = new();
    private readonly List<ChildProcess> _runs = [];

    /// <param name="command"><c>up</c>, <c>demo</c>, <c>silo</c> or <c>gateway</c>.</param>
    public ServerProcess(string command, params IEnumerable<string> flags)
    {
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(Url) };
        Args =
        [
            command,
            "--urls",
            Url,
            .. command == "gateway" ? [] : new[] { "--silo-port", $"{SiloPort}", "--gateway-port", $"{GatewayPort}" },
            .. command == "up" ? new[] { "--data-dir", DataDir } : [],
            .. flags,
        ];
    }

    public string Url { get; } = $"http://127.0.0.1:{FreePort.Next()}";

    public int SiloPort { get; } = FreePort.Next();

    public int GatewayPort { get; } = FreePort.Next();

    public string DataDir => _data.Root;

    public IReadOnlyList<string> Args { get; }

    /// <summary>Variables for the next start, such as <c>RideGrains__City__SpeedKmh</c>.</summary>
    public Dictionary<string, string> Environment { get; init; } = [];

    /// <summary>The assembly to start and its first arguments; a benchmark names one that wraps the tool.</summary>
    public string[] Program { get; set; } = ["ridegrains"];

    public HttpClient Http { get; }

    /// <summary>The latest run.</summary>
    public ChildProcess Process => _runs[^1];

    public bool IsRunning => _runs.Count > 0 && !Process.HasExited;

    /// <summary>What all runs have printed.</summary>
    public string Output => string.Join('\n', _runs.Select(run => run.Output));

    /// <summary>Starts a run without waiting for it.</summary>
    public ChildProcess Launch()
    {
        _runs.Add(ChildProcess.Dotnet(Program[0], [.. Program[1..], .. Args], Environment));
        return Process;
    }

    /// <summary>Starts a run and waits until it serves.</summary>
    public async Task<ServerProcess> Start()
    {
        await Launch().WaitFor("is ready");
        return this;
    }

    public async Task<bool> IsReady()
    {
        using var response = await Http.GetAsync("/readyz");
        return response.StatusCode == HttpStatusCode.OK;
    }

    /// <inheritdoc cref="Metrics.Sum"/>
    public async Task<double> Metric(string name, string label = "") =>
        Metrics.Sum(await Http.GetStringAsync("/metrics"), name, label);

    public void Dispose()
    {
        _runs.ForEach(run => run.Dispose());
        Http.Dispose();
        _data.Dispose();
    }
}
