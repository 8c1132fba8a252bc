using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using RideGrains.Configuration;
using RideGrains.Gateway;

namespace RideGrains.Cli.CommandLine;

/// <summary>What a command works with: its arguments, its checked settings and where it prints.</summary>
internal sealed class CommandContext
{
    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public CommandContext(CliCommand command, ParseResult parsed, Terminal terminal, CancellationToken cancellation)
    {
        Parsed = parsed;
        Terminal = terminal;
        Cancellation = cancellation;

        var settingFlags = command.Options.OfType<ISettingFlag>();
        var flagLayers = settingFlags.Select(flag => flag.LayerFrom(parsed)).OfType<SettingLayer>();
        var preset = Get(SettingFlags.Preset);
        var configFile = Get(SettingFlags.Config);
        Layers = new SettingLayers(command.Profile, preset, configFile, terminal.Environment, flagLayers);
        Settings = Layers.Bind();
        Gateway = Layers.BindGateway(new GatewayOptions());
        Gateway.Validate();
    }

    public ParseResult Parsed { get; }

    public Terminal Terminal { get; }

    /// <summary>Set by Ctrl-C and SIGTERM.</summary>
    public CancellationToken Cancellation { get; }

    public SettingLayers Layers { get; }

    public Settings Settings { get; }

    public GatewayOptions Gateway { get; }

    public bool WantsJson => Get(SettingFlags.Json);

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    /// <summary>Prints the result in camel case under <c>--json</c>, and else lets the command describe it.</summary>
    public void Print<T>(T result, Action describe)
    {
        if (WantsJson)
        {
            Terminal.Out.WriteLine(JsonSerializer.Serialize(result, JsonOptions));
        }
        else
        {
            describe();
        }
    }
}
