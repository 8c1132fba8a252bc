using System.CommandLine;
using RideGrains.Configuration;

namespace RideGrains.Cli.Frame;

/// <summary>A command with an example for its help, its flags, and the work that <see cref="Runner"/> calls.</summary>
/// <param name="example">The words after <c>ridegrains</c>.</param>
internal sealed class CliCommand(string name, string description, string example) : Command(name, description)
{
    public string Example { get; } = "ridegrains " + example;

    public SettingsBase Base { get; private set; }

    /// <summary>Null for a command that only groups others.</summary>
    public Func<Call, Task>? Work { get; private set; }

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
    public CliCommand WithSettings(SettingsBase start, params IEnumerable<Option>[] groups)
    {
        Base = start;
        return With([.. groups.SelectMany(group => group), SettingFlags.Preset, SettingFlags.Config]);
    }

    public CliCommand WithJson() => With(SettingFlags.Json);

    public CliCommand Runs(Func<Call, Task> work)
    {
        Work = work;

        // The parser asks for a sub-command unless there is an action.
        SetAction(_ => { });
        return this;
    }

    public CliCommand Runs(Action<Call> work) =>
        Runs(call =>
        {
            work(call);
            return Task.CompletedTask;
        });
}
