using System.Text.Json;
using RideGrains.Cli.CommandLine;

namespace RideGrains.Cli.Tests;

/// <summary>A finished run of the tool inside the test process, with an empty environment.</summary>
internal sealed record CliRun(int ExitCode, string Out, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

    public static Task<CliRun> Of(params string[] args) => Of(Program.Commands(), args);

    public static async Task<CliRun> Of(System.CommandLine.RootCommand root, params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var code = await CommandRunner.Run(root, args, new Terminal(output, error, new Dictionary<string, string>()));
        return new CliRun(code, output.ToString(), error.ToString());
    }
}
