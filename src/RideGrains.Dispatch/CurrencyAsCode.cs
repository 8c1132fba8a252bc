using System.Text.Json;
using System.Text.Json.Serialization;

namespace RideGrains.Dispatch;

/// <summary>In messages and results, a currency is its code.</summary>
internal sealed class CurrencyAsCode : JsonConverter<Currency>
{
    public override Currency Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Currencies.OfStored(reader.GetString());

    public override void Write(Utf8JsonWriter writer, Currency value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.Code);
}
