using System.Globalization;
using System.Text.Json;

namespace RideGrains.Configuration;

/// <summary>Settings by name, as text that would set them again.</summary>
public static class SettingList
{
    /// <summary>Leaves out Redis' address and password, which are secrets.</summary>
    public static Dictionary<string, string> Of(Settings settings) =>
        StrictBinder
            .Names(typeof(Settings))
            .Where(name => !name.StartsWith("Cluster:Redis", StringComparison.Ordinal))
            .ToDictionary(name => name, name => Show(name.Split(':').Aggregate((object?)settings, Member)));

    private static object? Member(object? owner, string name) => owner?.GetType().GetProperty(name)?.GetValue(owner);

    private static string Show(object? value) =>
        value switch
        {
            null => SettingValue.None,
            bool or Enum => JsonNamingPolicy.KebabCaseLower.ConvertName($"{value}"),
            TimeZoneInfo zone => zone.Id,
            DateTimeOffset time => time.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
            double[] numbers => string.Join(',', numbers.Select(number => Show(number))),
            _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
        };
}
