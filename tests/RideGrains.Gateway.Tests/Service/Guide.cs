using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RideGrains.Gateway.Tests.Service;

/// <summary>A page of the manual whose commands are run as they stand, in a scratch folder.</summary>
internal sealed class Guide(string page) : IDisposable
{
    private const string UsualUrl = "http://127.0.0.1:8080";

    private readonly string _text = File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    public ScratchFolder Folder { get; } = new();

    /// <summary>The first block of commands under a heading.</summary>
    public string Commands(string heading)
    {
        var block = Regex.Match(
            _text,
            $"^## {Regex.Escape(heading)}$.*?^```sh\n(.*?)\n```",
            RegexOptions.Multiline | RegexOptions.Singleline
        );
        Assert.True(block.Success, $"{page} has no commands under '{heading}'.");
        return block.Groups[1].Value;
    }

    /// <summary>Runs a block against a gateway, on the day of that gateway's clock. Gives each call's answer.</summary>
    public async Task<string[]> Follow(string heading, TestGateway? gateway = null)
    {
        var today = gateway?.Now.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var script = $$"""
            date() { command date "$1" "{{today}} $2" "${@:3}"; }
            curl() { command curl -q --silent --show-error --noproxy '*' --write-out '\n' "$@"; }
            {{Commands(heading).Replace(UsualUrl, gateway?.Url)}}
            """;
        var start = new ProcessStartInfo("bash", ["-ec", script])
        {
            WorkingDirectory = Folder.Root,
            RedirectStandardOutput = true,
        };
        using var shell = Process.Start(start)!;
        var output = await shell.StandardOutput.ReadToEndAsync();
        await shell.WaitForExitAsync();
        Assert.Equal(0, shell.ExitCode);
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    public void Dispose() => Folder.Dispose();
}
