using System.Text.Json;
using System.Text.Json.Serialization;
using Orleans.Storage;

namespace RideGrains.Grains.Storage;

/// <summary>The JSON in which every store keeps grain state and in which grains send each other Core's records.</summary>
public sealed class StateJson : IGrainStorageSerializer
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };

    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Options));

    public T Deserialize<T>(BinaryData input) =>
        JsonSerializer.Deserialize<T>(input.ToMemory().Span, Options)
        ?? throw new InvalidDataException("A stored record is null.");
}
