using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace RideGrains.Gateway.Http;

/// <summary>Compares a request body with its type, so that an error can name the field in the caller's terms.</summary>
internal static class JsonBodyValidator
{
    /// <summary>The first unknown, repeated, missing or mistyped field, or null.</summary>
    public static Problem? ProblemWith(JsonElement body, Type type) =>
        body.ValueKind == JsonValueKind.Object
            ? CheckObject(body, ApiJson.Options.GetTypeInfo(type), prefix: "")
            : new Problem(StatusCodes.Status400BadRequest, "malformed_json", "The body must be a JSON object.");

    private static Problem? CheckObject(JsonElement json, JsonTypeInfo type, string prefix)
    {
        var unseen = type.Properties.ToList();
        foreach (var member in json.EnumerateObject())
        {
            var field = prefix + member.Name;
            var expected = unseen.Find(property => member.NameEquals(property.Name));
            if (expected is null)
            {
                return RepeatedOrUnknown(member.Name, field, type);
            }

            unseen.Remove(expected);
            var isAllowedNull = member.Value.ValueKind == JsonValueKind.Null && expected.IsSetNullable;
            if (!isAllowedNull && CheckValue(member.Value, expected.PropertyType, field) is { } problem)
            {
                return problem;
            }
        }

        var missing = unseen.Find(property => property.IsRequired);
        return missing is null ? null : Problem.BadField(prefix + missing.Name, "is required", "missing_field");
    }

    private static Problem RepeatedOrUnknown(string name, string field, JsonTypeInfo type)
    {
        var names = type.Properties.Select(property => property.Name).ToList();
        return names.Contains(name)
            ? Problem.BadField(field, "is given twice")
            : Problem.BadField(field, $"is not a field here; the fields are {string.Join(", ", names)}", "unknown_field");
    }

    private static Problem? CheckValue(JsonElement json, Type declared, string field)
    {
        var type = ApiJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(declared) ?? declared);
        if (type.Kind == JsonTypeInfoKind.Object && json.ValueKind == JsonValueKind.Object)
        {
            return CheckObject(json, type, field + ".");
        }

        if (type is { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } itemType })
        {
            return CheckList(json, itemType, field);
        }

        var (fits, expected) = Compare(json, type.Type);
        return fits ? null : Problem.BadField(field, $"must be {expected}");
    }

    private static Problem? CheckList(JsonElement json, Type itemType, string field)
    {
        if (json.ValueKind != JsonValueKind.Array)
        {
            return Problem.BadField(field, "must be a list");
        }

        var problems = json.EnumerateArray().Select((item, index) => CheckValue(item, itemType, $"{field}[{index}]"));
        return problems.FirstOrDefault(problem => problem is not null);
    }

    private static (bool Fits, string Expected) Compare(JsonElement json, Type type)
    {
        var text = json.ValueKind == JsonValueKind.String ? json.GetString() : null;
        var isNumber = json.ValueKind == JsonValueKind.Number;
        if (type.IsEnum)
        {
            var names = Array.ConvertAll(Enum.GetNames(type), ApiJson.EnumNames.ConvertName);
            return (names.Contains(text), $"one of {string.Join(", ", names)}");
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.String => (text is not null, "a string"),
            TypeCode.Boolean => (json.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false"),
            TypeCode.Int32 => (isNumber && json.TryGetInt32(out _), "a whole number"),
            TypeCode.Double => (isNumber && json.TryGetDouble(out var value) && double.IsFinite(value), "a finite number"),
            TypeCode.Decimal => (isNumber && json.TryGetDecimal(out _), "an amount"),
            _ when type == typeof(DateTimeOffset) => (
                IsTimeWithOffset(json),
                "a time with its offset, such as 2016-02-01T19:45:00-05:00"
            ),
            _ => (false, "an object"),
        };
    }

    private static bool IsTimeWithOffset(JsonElement json) =>
        json.ValueKind == JsonValueKind.String
        && json.TryGetDateTime(out var time)
        && time.Kind != DateTimeKind.Unspecified
        && json.TryGetDateTimeOffset(out _);
}
