using System.Text.Json;
using System.Text.Json.Serialization;
using Orleans.Serialization.Cloning;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;

namespace RideGrains.Grains.Hosting;

/// <summary>
/// Core and Dispatch know nothing of Orleans, so their records cross between silos as JSON. They are immutable, so within a silo
/// they are passed as they are, without a copy.
/// </summary>
internal sealed class MessageJson : IGeneralizedCopier
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };

    public static bool Covers(Type type)
    {
        var isOfModel = type.Assembly == typeof(City).Assembly || type.Assembly == typeof(Rider).Assembly;
        return (isOfModel && !type.IsArray && !typeof(Exception).IsAssignableFrom(type)) || type == typeof(JsonElement);
    }

    public bool IsSupportedType(Type type) => Covers(type);

    public object? DeepCopy(object? input, CopyContext context) => input;
}
