using System.Diagnostics;
using System.Text;
using RideGrains.Core;

namespace RideGrains.Cli.Hosting;

/// <summary>How to start one process of a local cluster.</summary>
/// <param name="ReadyText">What it prints once it serves.</param>
internal sealed record ProcessSpec(string Name, ProcessStartInfo StartInfo, string ReadyText)
{
    /// <summary>What it reads, for secrets that must not show in the process list.</summary>
    public string StandardInput { get; init; } = "";

    /// <summary>True when its output matters only if it fails to start.</summary>
    public bool IsQuiet { get; init; }

    /// <summary>The signal that asks it to stop; by default SIGTERM.</summary>
    public int StopSignal { get; init; } = 15;

    /// <summary>This same tool, however it was started.</summary>
    public static ProcessSpec Tool(string name, IEnumerable<string> args)
    {
        var program = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(ProcessSpec).Assembly.Location] : [];
        return new ProcessSpec(name, Piped([program, .. assembly, .. args]), "is ready");
    }

    public static ProcessSpec Redis(int port, string folder, string? password)
    {
        var server = OnPath("redis-server")
            ?? throw new BadInputException("There is no redis-server on the PATH. Install Redis, or run `ridegrains up`.");

        string[] place = ["--bind", "127.0.0.1", "--port", $"{port}", "--dir", folder];
        string[] durability = ["--appendonly", "yes", "--appendfsync", "always", "--save", ""];

        // The argument "-" makes Redis read more settings from its standard input.
        var startInfo = InOwnSession([server, "-", .. place, .. durability]);
        var escapedPassword = string.Concat(Encoding.UTF8.GetBytes(password ?? "").Select(part => $"\\x{part:x2}"));
        return new ProcessSpec("redis", startInfo, "Ready to accept connections")
        {
            StandardInput = $"requirepass \"{escapedPassword}\"\n",
            IsQuiet = true,
        };
    }

    /// <summary>In a session of its own a store misses the terminal's Ctrl-C, and so stays up while the silos drain.</summary>
    public static ProcessStartInfo InOwnSession(string[] command) =>
        Piped(OnPath("setsid") is { } setsid ? [setsid, .. command] : command);

    public static ProcessStartInfo Piped(string[] command) =>
        new(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}
