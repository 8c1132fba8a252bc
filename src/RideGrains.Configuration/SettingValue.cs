using System.ComponentModel.DataAnnotations;
using System.Reflection;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>Turns the text of one setting into its value, within what the property's attributes allow.</summary>
internal static class SettingValue
{
    /// <summary>Clears a setting that may be absent, as JSON's null does.</summary>
    public const string None = "none";

    /// <param name="type">The property's type, or that of an element when the property is a list.</param>
    /// <param name="origin">The setting as its author wrote it, for the error.</param>
    public static object? Parse(Type type, PropertyInfo property, string? text, string origin)
    {
        text = text?.Trim();
        var isOptional = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
        var isNone = text is null || text.Equals(None, StringComparison.OrdinalIgnoreCase);
        if (isOptional && isNone)
        {
            return null;
        }

        var format = SettingFormat.Of(Nullable.GetUnderlyingType(type) ?? type);
        var value = string.IsNullOrEmpty(text) ? null : format.TryParse(text);
        var limits = property.GetCustomAttributes<ValidationAttribute>();
        if (value is not null && limits.All(limit => limit.IsValid(value)))
        {
            return value;
        }

        var orNone = isOptional ? $", or {None}" : "";
        throw new BadInputException($"{origin} must be {DescribeAllowed(format, property)}{orNone}, not '{text}'.");
    }

    private static string DescribeAllowed(SettingFormat format, PropertyInfo property)
    {
        if (property.GetCustomAttribute<AllowedValuesAttribute>() is { } allowed)
        {
            return $"one of {string.Join(", ", allowed.Values)}";
        }

        if (property.GetCustomAttribute<RangeAttribute>() is { } range)
        {
            var below = range.MaximumIsExclusive ? "below " : "";
            return FormattableString.Invariant($"{format.Description} from {range.Minimum} to {below}{range.Maximum}");
        }

        return format.Description;
    }
}
