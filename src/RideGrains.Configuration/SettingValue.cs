using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Net;
using System.Reflection;
using System.Text.Json;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>Turns the text of one setting into its value, in any locale, within what the property's attributes allow.</summary>
internal static class SettingValue
{
    /// <summary>Clears a setting that may be absent, as JSON's null does.</summary>
    public const string None = "none";

    public static bool Reads(Type type) =>
        type.IsValueType || type == typeof(string) || type == typeof(TimeZoneInfo) || type == typeof(IPAddress);

    public static object? Parse(Type type, PropertyInfo property, string? text, string origin)
    {
        var optional = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
        text = text?.Trim();
        if (optional && (text is null || text.Equals(None, StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        type = Nullable.GetUnderlyingType(type) ?? type;
        var range = property.GetCustomAttribute<RangeAttribute>();
        var allowed = property.GetCustomAttribute<AllowedValuesAttribute>();
        if (
            !string.IsNullOrEmpty(text)
            && Convert(type, text) is { } value
            && range?.IsValid(value) != false
            && allowed?.IsValid(value) != false
        )
        {
            return value;
        }

        var wanted = allowed is null ? Kind(type) + Bounds(range) : $"one of {string.Join(", ", allowed.Values)}";
        throw new BadInputException($"{origin} must be {wanted}{(optional ? $", or {None}" : "")}, not '{text}'.");
    }

    private static object? Convert(Type type, string text) =>
        type switch
        {
            _ when type == typeof(string) => text,
            _ when type == typeof(bool) => bool.TryParse(text, out var flag) ? flag : null,
            _ when type == typeof(int) => int.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? whole : null,
            _ when type == typeof(long) => long.TryParse(text, CultureInfo.InvariantCulture, out var whole) ? whole : null,
            _ when type == typeof(double) => double.TryParse(
                text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var number
            ) && double.IsFinite(number)
                ? number
                : null,
            _ when type == typeof(TimeZoneInfo) => TimeZoneInfo.TryFindSystemTimeZoneById(text, out var zone) ? zone : null,
            _ when type == typeof(DateTimeOffset) => DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
                ? time
                : null,
            _ when type == typeof(IPAddress) => IPAddress.TryParse(text, out var address) ? address : null,
            { IsEnum: true } => Enum.GetValues(type)
                .Cast<object>()
                .FirstOrDefault(member =>
                    text.Replace("-", "", StringComparison.Ordinal).Equals(member.ToString(), StringComparison.OrdinalIgnoreCase)
                ),
            _ => throw new NotSupportedException($"A setting cannot have the type {type.Name}."),
        };

    private static string Kind(Type type) =>
        type switch
        {
            _ when type == typeof(string) => "some text",
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(double) => "a number",
            _ when type == typeof(TimeZoneInfo) => "a time zone such as America/New_York",
            _ when type == typeof(DateTimeOffset) => "a time such as 2026-01-31T18:00:00Z",
            _ when type == typeof(IPAddress) => "an IP address",
            { IsEnum: true } =>
                $"one of {string.Join(", ", Enum.GetNames(type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName))}",
            _ => "a whole number",
        };

    private static string Bounds(RangeAttribute? range) =>
        range is null
            ? ""
            : string.Create(
                CultureInfo.InvariantCulture,
                $" from {range.Minimum} to {(range.MaximumIsExclusive ? "below " : "")}{range.Maximum}"
            );
}
