using System.Text.Json;
using System.Text.Json.Serialization;
using RideGrains.Dispatch.Ledger;
using RideGrains.Ledger.Rides;

namespace RideGrains.Ledger.Webhooks;

/// <summary>The types and bodies of webhook messages. Receivers rely on them, so they never change.</summary>
public static class RideEvents
{
    private const string Updated = "ride.updated";
    private const string Erased = "ride.erased";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public static IReadOnlyList<string> Types { get; } = [.. StatusWords.All.Select(OfStatus), Updated, Erased];

    /// <summary>The events of one change: none when only the revision has changed.</summary>
    internal static List<string> Of(RowChange change)
    {
        var (before, after) = change;
        List<string> types = [];
        if (before is null || StatusWords.StatusOf(before) != StatusWords.StatusOf(after))
        {
            types.Add(OfStatus(StatusWords.WordOf(after)));
        }
        else if (after.DiffersFrom(after.IsErased ? before.Erased() : before))
        {
            types.Add(Updated);
        }

        if (after.IsErased && before?.IsErased != true)
        {
            types.Add(Erased);
        }

        return types;
    }

    internal static string Body(string type, LedgerRow row, DateTimeOffset now) =>
        JsonSerializer.Serialize(new Message(type, now, LedgerRide.Of(row)), Json);

    internal static string ErasedBody(string body)
    {
        var message = JsonSerializer.Deserialize<Message>(body, Json)!;
        var ride = message.Data with { Pickup = null, Dropoff = null, Reference = null, Note = null, Erased = true };
        return JsonSerializer.Serialize(message with { Data = ride }, Json);
    }

    private static string OfStatus(string status) => $"ride.{status}";

    private sealed record Message(string Type, DateTimeOffset Timestamp, LedgerRide Data);
}
