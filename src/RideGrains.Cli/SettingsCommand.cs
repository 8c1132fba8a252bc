using System.Globalization;
using System.Text.Json;
using RideGrains.Cli.Frame;
using RideGrains.Silo.Configuration;

namespace RideGrains.Cli;

/// <summary>Checks settings without starting anything, and shows what they come to.</summary>
internal static class SettingsCommand
{
    public static CliCommand Create() =>
        new CliCommand("settings", "Check the settings and show the values in force.", "settings --preset paper --capacity 4")
            .WithSettings(SettingsBase.Local, SettingFlags.Live)
            .WithJson()
            .Runs(call =>
            {
                // The address of Redis may carry a password.
                var values = StrictBinder.Names(typeof(Settings))
                    .Where(name => name != "Cluster:Redis")
                    .ToDictionary(name => name, name => Show(name.Split(':').Aggregate((object?)call.Settings, Member)));
                call.Print(values, () => call.Terminal.Summary([.. values.Select(pair => (pair.Key, pair.Value))]));
            });

    private static object? Member(object? owner, string name) => owner?.GetType().GetProperty(name)?.GetValue(owner);

    private static string Show(object? value) => value switch
    {
        null => SettingValue.None,
        bool or Enum => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}"),
        TimeZoneInfo zone => zone.Id,
        double[] numbers => string.Join(',', numbers.Select(number => Show(number))),
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };
}
