using System.CommandLine;
using RideGrains.Configuration;

namespace RideGrains.Cli.CommandLine;

/// <summary>A command with an example for its help, its flags, and the handler that <see cref="CommandRunner"/> calls.</summary>
/// <param name="example">The words after <c>ridegrains</c>.</param>
internal sealed class CliCommand(string name, string description, string example) : Command(name, description)
{
    public string Example { get; } = "ridegrains " + example;

    public SettingsProfile Profile { get; private set; }

    /// <summary>Null for a command that only groups others.</summary>
    public Func<CommandContext, Task>? Handler { get; private set; }

    /// <summary>True for a server: a signal is its normal end, and it gets time to drain.</summary>
    public bool IsServer { get; init; }

    public CliCommand With(params IEnumerable<Symbol> symbols)
    {
        foreach (var symbol in symbols)
        {
            switch (symbol)
            {
                case Option option when !Options.Contains(option):
                    Add(option);
                    break;
                case Argument argument:
                    Add(argument);
                    break;
                case Command command:
                    Add(command);
                    break;
            }
        }

        return this;
    }

    /// <summary>Adds <c>--preset</c>, <c>--config</c> and groups from <see cref="SettingFlags"/>.</summary>
    public CliCommand WithSettings(SettingsProfile profile, params IEnumerable<Option>[] groups)
    {
        Profile = profile;
        return With([.. groups.SelectMany(group => group), SettingFlags.Preset, SettingFlags.Config]);
    }

    public CliCommand WithJson() => With(SettingFlags.Json);

    public CliCommand Runs(Func<CommandContext, Task> handler)
    {
        Handler = handler;

        // The parser asks for a sub-command unless there is an action.
        SetAction(_ => { });
        return this;
    }

    public CliCommand Runs(Action<CommandContext> handler) =>
        Runs(context =>
        {
            handler(context);
            return Task.CompletedTask;
        });
}
