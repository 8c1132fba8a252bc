using System.Text.Json;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Service;

/// <summary>Reads JSON that a person or a map editor wrote.</summary>
internal static class JsonMembers
{
    /// <summary>A member by its name in any case. Null when it is missing or null, or the element is no object.</summary>
    public static JsonElement? Member(this JsonElement element, string name)
    {
        var found = element.Members().Where(member => member.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase));
        return found.Select(member => (JsonElement?)member.Value).FirstOrDefault();
    }

    /// <summary>The members that are not null; none when the element is no object.</summary>
    public static IEnumerable<JsonProperty> Members(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object
            ? element.EnumerateObject().Where(member => member.Value.ValueKind != JsonValueKind.Null)
            : [];

    /// <summary>The items of a list, or else the value itself as the only one.</summary>
    public static JsonElement[] Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? [.. element.EnumerateArray()] : [element];

    public static string Excerpt(this JsonElement element) => Table.Excerpt(Spacing.Collapsed(element.GetRawText()));
}
