using RideGrains.Cli.Frame;
using RideGrains.Configuration;

namespace RideGrains.Cli;

/// <summary>Checks settings without starting anything, and shows what they come to.</summary>
internal static class SettingsCommand
{
    public static CliCommand Create() =>
        new CliCommand("settings", "Check the settings and show the values in force.", "settings --preset paper --capacity 4")
            .WithSettings(SettingsBase.Local, SettingFlags.Served)
            .WithJson()
            .Runs(call =>
            {
                var values = SettingList.Of(call.Settings);
                call.Print(values, () => call.Terminal.Summary([.. values.Select(pair => (pair.Key, pair.Value))]));
            });
}
