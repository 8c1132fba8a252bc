using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace RideGrains.Grains.Storage;

/// <summary>Writes a record of the model as its stored twin, and reads it from that or any earlier format.</summary>
internal sealed class EnvelopeConverter<TModel, TStored>(Func<TModel, TStored> toStored, Func<TStored, TModel> toModel)
    : JsonConverter<Envelope<TModel>>
    where TModel : class
    where TStored : class
{
    public override Envelope<TModel> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var envelope = JsonElement.ParseValue(ref reader);
        var version = envelope.GetProperty("version").GetInt32();
        if (version > Migrations.CurrentVersion || !envelope.TryGetProperty("data", out var data))
        {
            return new Envelope<TModel> { Version = version };
        }

        var stored =
            version == Migrations.CurrentVersion
                ? data.Deserialize<TStored>(options)
                : Migrations.Upgraded(typeof(TStored), JsonObject.Create(data)!, version).Deserialize<TStored>(options);
        return new Envelope<TModel> { Version = version, Data = stored is null ? null : toModel(stored) };
    }

    public override void Write(Utf8JsonWriter writer, Envelope<TModel> value, JsonSerializerOptions options)
    {
        var stored = new Envelope<TStored> { Version = value.Version, Data = value.Data is null ? null : toStored(value.Data) };
        JsonSerializer.Serialize(writer, stored, options);
    }
}
