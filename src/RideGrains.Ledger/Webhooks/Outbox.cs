using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Webhooks;

/// <summary>Queues deliveries in the transaction that changes their rides, so that neither is stored without the other.</summary>
internal static class Outbox
{
    public static async Task Add(SqlSession session, List<RowChange> changes, DateTimeOffset now)
    {
        if (changes.Count == 0)
        {
            return;
        }

        var webhooks = await session.Query("SELECT id, events FROM webhooks WHERE active", row => new Subscription(
            row.GetString(0),
            row.GetString(1).Split(' ')
        ));
        List<object?[]> deliveries = [];
        foreach (var change in webhooks.Count == 0 ? [] : changes)
        {
            foreach (var type in RideEvents.Of(change))
            {
                var body = RideEvents.Body(type, change.After, now);
                foreach (var webhook in webhooks.Where(webhook => webhook.Events.Contains(type)))
                {
                    deliveries.Add([$"msg_{Guid.CreateVersion7(now):N}", webhook.Id, change.After.Id, type, body, now]);
                }
            }
        }

        const string Sql = """
            INSERT INTO webhook_deliveries (id, webhook, ride, type, body, created_at, next_attempt_at, attempts)
            VALUES ($1, $2, $3, $4, $5, $6, $6, 0)
            """;
        await session.ExecuteEach(Sql, deliveries);

        foreach (var erasure in changes.Where(change => change.After.IsErased))
        {
            await EraseQueued(session, erasure.After.Id);
        }
    }

    private static async Task EraseQueued(SqlSession session, string ride)
    {
        var erased = await session.Query<object?[]>(
            "SELECT body, id FROM webhook_deliveries WHERE ride = $1",
            row => [RideEvents.ErasedBody(row.GetString(0)), row.GetString(1)],
            ride
        );
        await session.ExecuteEach("UPDATE webhook_deliveries SET body = $1 WHERE id = $2", erased);
    }

    private sealed record Subscription(string Id, string[] Events);
}
