using System.Globalization;
using System.Net;
using System.Text.Json;
using RideGrains.Data;
using RideGrains.Dispatch;
using static System.Globalization.CultureInfo;

namespace RideGrains.Configuration;

/// <summary>How settings of one type are written, in any locale.</summary>
/// <param name="Description">Completes "must be" in an error.</param>
/// <param name="TryParse">Gives null for text that is no such value.</param>
internal sealed record SettingFormat(string Description, Func<string, object?> TryParse)
{
    private static readonly Dictionary<Type, SettingFormat> Formats = new()
    {
        [typeof(string)] = new("some text", text => text),
        [typeof(bool)] = new("true or false", text => bool.TryParse(text, out var value) ? value : null),
        [typeof(int)] = new("a whole number", text => int.TryParse(text, InvariantCulture, out var value) ? value : null),
        [typeof(long)] = new("a whole number", text => long.TryParse(text, InvariantCulture, out var value) ? value : null),
        [typeof(double)] = new("a number", text => ParseFinite(text)),
        [typeof(DateTimeOffset)] = new("a time such as 2026-01-31T18:00:00Z", text => ParseTime(text)),
        [typeof(TimeZoneInfo)] = new("a time zone such as America/New_York", TimeZones.Find),
        [typeof(Currency)] = new("a currency code of ISO 4217 such as EUR", Currencies.Find),
        [typeof(IPAddress)] = new("an IP address", text => IPAddress.TryParse(text, out var value) ? value : null),
    };

    public static SettingFormat Of(Type type)
    {
        if (type.IsEnum)
        {
            var names = Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName);
            return new SettingFormat($"one of {string.Join(", ", names)}", text => ParseEnumName(type, text));
        }

        return Formats.GetValueOrDefault(type) ?? throw new NotSupportedException($"A setting cannot have the type {type.Name}.");
    }

    /// <summary>False for a list or a section.</summary>
    public static bool IsSingleValue(Type type) => type.IsValueType || Formats.ContainsKey(type);

    private static double? ParseFinite(string text) =>
        double.TryParse(text, NumberStyles.Float, InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private static DateTimeOffset? ParseTime(string text) =>
        DateTimeOffset.TryParse(text, InvariantCulture, DateTimeStyles.AssumeUniversal, out var time) ? time : null;

    // Not Enum.TryParse, which takes any number too.
    private static object? ParseEnumName(Type type, string text)
    {
        var withoutHyphens = text.Replace("-", "", StringComparison.Ordinal);
        var name = Array.Find(Enum.GetNames(type), name => name.Equals(withoutHyphens, StringComparison.OrdinalIgnoreCase));
        return name is null ? null : Enum.Parse(type, name);
    }
}
