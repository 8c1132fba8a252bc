using System.Globalization;
using System.Text.Json;

namespace RideGrains.Configuration;

/// <summary>Settings by name, as text that would set them again.</summary>
public static class SettingList
{
    /// <summary>Leaves out how to reach Redis and PostgreSQL, which is secret.</summary>
    public static Dictionary<string, string> Of(Settings settings)
    {
        var names = StrictBinder.Names(typeof(Settings));
        var shownNames = names.Where(name => name is not ("Cluster:Redis" or "Cluster:RedisPassword" or "Cluster:Postgres"));
        return shownNames.ToDictionary(name => name, name => Show(ValueAt(settings, name)));
    }

    private static object? ValueAt(Settings settings, string path)
    {
        object? value = settings;
        foreach (var name in path.Split(':'))
        {
            value = value?.GetType().GetProperty(name)?.GetValue(value);
        }

        return value;
    }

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
