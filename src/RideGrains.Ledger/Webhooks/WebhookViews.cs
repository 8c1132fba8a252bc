using System.Text.Json.Serialization;

namespace RideGrains.Ledger.Webhooks;

/// <summary>A receiver of ride events.</summary>
/// <param name="Id">Names the webhook in routes.</param>
/// <param name="Url">Where its events are posted.</param>
/// <param name="Events">The types of event that it gets.</param>
/// <param name="CreatedAt">When it was registered.</param>
/// <param name="Active">False once the receiver has answered 410.</param>
/// <param name="Pending">How many deliveries are still to be tried.</param>
/// <param name="Failed">How many undelivered ones have failed at least once.</param>
/// <param name="Secret">The key of the signatures, only in the answer to the registration.</param>
public sealed record Webhook(
    string Id,
    string Url,
    IReadOnlyList<string> Events,
    DateTimeOffset CreatedAt,
    bool Active,
    long Pending,
    long Failed,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Secret = null
);

/// <summary>An event that has not reached its receiver.</summary>
/// <param name="Id">The message's <c>webhook-id</c>.</param>
/// <param name="Type">The type of the event.</param>
/// <param name="Ride">The id of its ride.</param>
/// <param name="Attempts">How often it has failed.</param>
/// <param name="LastAttemptAt">When it last failed.</param>
/// <param name="LastError">Why, for a person.</param>
/// <param name="NextAttemptAt">When it is tried next; null once it has been given up.</param>
public sealed record FailedDelivery(
    string Id,
    string Type,
    string Ride,
    int Attempts,
    DateTimeOffset LastAttemptAt,
    string LastError,
    DateTimeOffset? NextAttemptAt
);
