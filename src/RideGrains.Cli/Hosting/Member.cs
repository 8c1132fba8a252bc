using System.Diagnostics;
using RideGrains.Core;

namespace RideGrains.Cli.Hosting;

/// <summary>How to start one process of a local cluster.</summary>
/// <param name="Ready">What it prints once it serves.</param>
/// <param name="Input">What it reads, for secrets that must not show in the process list.</param>
/// <param name="Quiet">True when its output matters only if it fails to start.</param>
internal sealed record Member(string Name, ProcessStartInfo Start, string Ready, string Input = "", bool Quiet = false)
{
    /// <summary>This same tool, however it was started.</summary>
    public static Member Tool(string name, string[] args)
    {
        var program = Environment.ProcessPath!;
        string[] assembly = Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(Member).Assembly.Location] : [];
        return new Member(name, Piped([program, .. assembly, .. args]), "is ready");
    }

    public static Member Redis(int port, string folder, string? password)
    {
        var server = OnPath("redis-server")
            ?? throw new BadInputException("There is no redis-server on the PATH. Install Redis, or run `ridegrains up`.");

        // In a session of its own Redis misses the terminal's Ctrl-C, and so stays up while the silos drain.
        string[] command =
        [
            .. OnPath("setsid") is { } setsid ? [setsid] : Array.Empty<string>(),
            server,
            "-",
            "--bind",
            "127.0.0.1",
            "--port",
            $"{port}",
            "--dir",
            folder,
            "--appendonly",
            "yes",
            "--appendfsync",
            "always",
            "--save",
            "",
        ];
        var escaped = string.Concat(System.Text.Encoding.UTF8.GetBytes(password ?? "").Select(part => $"\\x{part:x2}"));
        return new Member("redis", Piped(command), "Ready to accept connections", $"requirepass \"{escaped}\"\n", Quiet: true);
    }

    private static ProcessStartInfo Piped(string[] command) =>
        new(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    private static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}
