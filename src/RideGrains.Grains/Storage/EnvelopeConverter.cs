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
        var json = JsonElement.ParseValue(ref reader);
        var version = json.GetProperty("version").GetInt32();
        if (version > Migrations.CurrentVersion || !json.TryGetProperty("data", out var data))
        {
            return new Envelope<TModel> { Version = version };
        }

        if (version < Migrations.CurrentVersion)
        {
            var upgraded = Migrations.Upgraded(typeof(TStored), JsonObject.Create(data)!, version);
            return Wrap(version, upgraded.Deserialize<TStored>(StoredJson.Lenient));
        }

        try
        {
            return Wrap(version, data.Deserialize<TStored>(options));
        }
        catch (JsonException)
        {
            // The options refuse an unknown field, so that only a record with one pays for keeping it. Damage throws again.
            var stored = data.Deserialize<TStored>(StoredJson.Lenient);
            var envelope = Wrap(version, stored);
            envelope.Unknown = new UnknownFields(
                JsonObject.Create(data)!,
                JsonSerializer.SerializeToNode(stored, options)!.AsObject()
            );
            return envelope;
        }
    }

    public override void Write(Utf8JsonWriter writer, Envelope<TModel> value, JsonSerializerOptions options)
    {
        var stored = new Envelope<TStored> { Version = value.Version, Data = value.Data is null ? null : toStored(value.Data) };
        if (value.Unknown is null)
        {
            JsonSerializer.Serialize(writer, stored, options);
            return;
        }

        var json = JsonSerializer.SerializeToNode(stored, options)!;
        value.Unknown.AddTo(json["data"]!);
        json.WriteTo(writer, options);
    }

    private Envelope<TModel> Wrap(int version, TStored? stored) =>
        new() { Version = version, Data = stored is null ? null : toModel(stored) };
}
