using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Serialization;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Gateway;
using RideGrains.Gateway.Gofs;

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

    /// <summary>Flags whose values come from another command line than <see cref="Parsed"/>.</summary>
    private readonly Dictionary<Option, ParseResult> _replacedFlags = [];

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
        Gofs = Layers.BindGofs(new GofsOptions());
        Gofs.Validate();
    }

    private CommandContext(CommandContext original, SettingLayers layers)
    {
        Parsed = original.Parsed;
        Terminal = original.Terminal;
        Cancellation = original.Cancellation;
        Gateway = original.Gateway;
        Gofs = original.Gofs;
        Layers = layers;
        Settings = layers.Bind();
        _replacedFlags = new(original._replacedFlags);
    }

    public ParseResult Parsed { get; }

    public Terminal Terminal { get; }

    /// <summary>Set by Ctrl-C and SIGTERM.</summary>
    public CancellationToken Cancellation { get; }

    public SettingLayers Layers { get; }

    public Settings Settings { get; }

    public GatewayOptions Gateway { get; }

    public GofsOptions Gofs { get; }

    public bool WantsJson => Get(SettingFlags.Json);

    public T? Get<T>(Option<T> option) => _replacedFlags.GetValueOrDefault(option, Parsed).GetValue(option);

    public T Get<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    /// <summary>The same command line with one more layer of settings, above all others.</summary>
    public CommandContext WithSetting(SettingLayer layer) => new(this, Layers.With(layer));

    /// <summary>The same command line with another value for a flag that is no setting.</summary>
    /// <exception cref="BadInputException">The flag does not take the value.</exception>
    public CommandContext WithFlag(Option flag, string value)
    {
        var parsed = Parsed.CommandResult.Command.Parse([$"{flag.Name}={value}"], Parsed.Configuration);
        if (parsed.GetResult(flag)?.Errors.FirstOrDefault() is { } error)
        {
            throw new BadInputException(error.Message);
        }

        var copy = new CommandContext(this, Layers);
        copy._replacedFlags[flag] = parsed;
        return copy;
    }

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
