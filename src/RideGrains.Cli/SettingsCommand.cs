using RideGrains.Cli.CommandLine;
using RideGrains.Configuration;
using RideGrains.Matchers;

namespace RideGrains.Cli;

/// <summary>Checks settings without starting anything, and shows what they come to.</summary>
internal static class SettingsCommand
{
    public static CliCommand Create() =>
        new CliCommand("settings", "Check the settings and show the values in force.", "settings --preset paper --capacity 4")
            .WithSettings(SettingsProfile.Local, SettingFlags.ServerRules)
            .WithJson()
            .Runs(Run);

    private static void Run(CommandContext context)
    {
        // What only the commands that use these would find out.
        _ = MatcherCatalog.Named(context.Settings.Matching.Method ?? MatcherCatalog.DefaultForBatches);
        _ = context.Settings.ToLearningRules();

        var values = SettingList.Of(context.Settings);
        var rows = values.Select(setting => (setting.Key, setting.Value)).ToList();
        context.Print(values, () => context.Terminal.Summary(rows));
    }
}
