using System.Buffers.Text;
using System.Text.Json;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;

namespace RideGrains.Ledger.Rides;

/// <summary>The row after which a list goes on. Rows that are added meanwhile shift nothing.</summary>
public sealed record RideCursor(DateOnly Date, DateTimeOffset BookedAt, string Id, bool IsFlagged)
{
    public static RideCursor After(LedgerRow row) => new(row.Date, row.BookedAt, row.Id, row.Flags.Length > 0);

    /// <summary>Null for text that <see cref="ToText"/> did not give.</summary>
    public static RideCursor? FromText(string text)
    {
        try
        {
            var cursor = JsonSerializer.Deserialize<RideCursor>(Base64Url.DecodeFromChars(text));
            return Identifier.ProblemWith(cursor?.Id) is null ? cursor : null;
        }
        catch (Exception error) when (error is FormatException or JsonException)
        {
            return null;
        }
    }

    public string ToText() => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(this));
}
