using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Xunit;

namespace RideGrains.Testing;

/// <summary>A real process that a test started, with all that it printed. Disposing kills it and its children.</summary>
public sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<string> _lines = [];
    private readonly List<Task> _readers = [];
    private readonly Process _process;

    public ChildProcess(string program, IEnumerable<string> args, IEnumerable<KeyValuePair<string, string>>? environment = null)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };

        // The developer's own settings must not point a test at a real cluster.
        start
            .Environment.Keys.Where(name => name.StartsWith("RideGrains__", StringComparison.OrdinalIgnoreCase))
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        Collect(_process.StandardOutput);
        Collect(_process.StandardError);
    }

    public string Output => string.Join('\n', _lines);

    public bool HasExited => _process.HasExited;

    public int Id => _process.Id;

    public (TimeSpan Processor, long ResidentBytes) Usage()
    {
        _process.Refresh();
        return (_process.TotalProcessorTime, _process.WorkingSet64);
    }

    public static void SkipIfAbsent(string program) =>
        Assert.SkipUnless(
            Environment
                .GetEnvironmentVariable("PATH")
                ?.Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, program))) == true,
            $"Install {program}."
        );

    /// <summary>Starts the <c>ridegrains</c> that lies beside the tests, whose project must reference RideGrains.Cli.</summary>
    public static ChildProcess Tool(IEnumerable<string> args, IEnumerable<KeyValuePair<string, string>>? environment = null) =>
        Dotnet("ridegrains", args, environment);

    /// <summary>Starts a .NET program, named by its path from the tests' folder without <c>.dll</c>.</summary>
    public static ChildProcess Dotnet(
        string assembly,
        IEnumerable<string> args,
        IEnumerable<KeyValuePair<string, string>>? environment = null
    )
    {
        string[] command = [.. DotnetCommand(assembly), .. args];
        return new(command[0], command[1..], environment);
    }

    /// <summary>The words that start such a program.</summary>
    public static string[] DotnetCommand(string assembly) =>
        [
            Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet")),
            Path.Combine(AppContext.BaseDirectory, assembly + ".dll"),
        ];

    /// <summary>Throws, with the output, if the process ends or takes too long first.</summary>
    public async Task WaitFor(string text)
    {
        var waited = Stopwatch.StartNew();
        while (
            _readers.All(reader => reader.IsCompleted) is var ended
            && !_lines.Any(line => line.Contains(text, StringComparison.Ordinal))
        )
        {
            await (
                ended || waited.Elapsed > Patience
                    ? throw new InvalidOperationException($"No '{text}' in:\n{Output}")
                    : Task.Delay(25)
            );
        }
    }

    public async Task<int> ExitCode()
    {
        await Task.WhenAll([.. _readers, _process.WaitForExitAsync()]).WaitAsync(Patience);
        return _process.ExitCode;
    }

    /// <param name="name">Such as TERM, INT, STOP or CONT.</param>
    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {_process.Id}"]);
        kill.WaitForExit();
    }

    /// <summary>SIGTERM, and the exit code.</summary>
    public Task<int> Stop()
    {
        Signal("TERM");
        return ExitCode();
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    // A thread each: reading a pipe blocks, and a cluster's worth of them would starve the pool.
    private void Collect(StreamReader stream) =>
        _readers.Add(
            Task.Factory.StartNew(
                () =>
                {
                    while (stream.ReadLine() is { } line)
                    {
                        _lines.Enqueue(line);
                    }
                },
                TaskCreationOptions.LongRunning
            )
        );
}
