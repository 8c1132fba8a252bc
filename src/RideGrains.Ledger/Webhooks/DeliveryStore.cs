using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Webhooks;

/// <summary>A webhook as the sender needs it.</summary>
internal sealed record Receiver(string Id, string Url, string Secret);

/// <summary>One event for one webhook.</summary>
/// <param name="Failures">Before this attempt.</param>
internal sealed record Delivery(string Id, string Body, int Failures);

/// <summary>
/// The queue of deliveries, which all silos share. Taking one puts its next attempt off, so no other silo sends it meanwhile, and
/// it comes due again if this one dies.
/// </summary>
internal sealed class DeliveryStore(LedgerDatabase database, LedgerOptions options)
{
    private static readonly TimeSpan Lease = WebhookClient.Timeout + TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Life = TimeSpan.FromDays(14);

    private DateTimeOffset Now => options.RealTime.GetUtcNow();

    public async Task<List<Receiver>> ReceiversWithWork()
    {
        const string Sql = """
            SELECT id, url, secret FROM webhooks
            WHERE active AND EXISTS (SELECT 1 FROM webhook_deliveries WHERE webhook = webhooks.id AND next_attempt_at <= $1)
            """;
        await database.Migrate();
        return await database.Query(Sql, row => new Receiver(row.GetString(0), row.GetString(1), row.GetString(2)), Now);
    }

    public Task<List<Delivery>> TakeDue(Receiver receiver, int most)
    {
        // PostgreSQL checks the outer condition again after it has waited for another silo's change.
        const string Sql = """
            UPDATE webhook_deliveries SET next_attempt_at = $1
            WHERE next_attempt_at <= $2 AND id IN (
                SELECT id FROM webhook_deliveries
                WHERE webhook = $3 AND next_attempt_at <= $2 AND (SELECT active FROM webhooks WHERE id = $3)
                ORDER BY next_attempt_at LIMIT $4)
            RETURNING id, body, attempts
            """;
        var now = Now;
        return database.Write(session =>
            session.Query(
                Sql,
                row => new Delivery(row.GetString(0), row.GetString(1), row.GetInt32(2)),
                now + Lease,
                now,
                receiver.Id,
                most
            )
        );
    }

    public Task Record(Receiver receiver, Attempt[] attempts) =>
        database.Write(async session =>
        {
            var delivered = attempts.Where(attempt => attempt.Outcome == AttemptOutcome.Delivered);
            List<object?[]> ids = [.. delivered.Select(attempt => new object?[] { attempt.Delivery.Id })];
            await session.ExecuteEach("DELETE FROM webhook_deliveries WHERE id = $1", ids);

            const string Sql = """
                UPDATE webhook_deliveries SET attempts = $1, last_attempt_at = $2, last_error = $3, next_attempt_at = $4
                WHERE id = $5
                """;
            var failed = attempts.Where(attempt => attempt.Outcome != AttemptOutcome.Delivered);
            await session.ExecuteEach(Sql, [.. failed.Select(ValuesOfFailure)]);

            var isGone = attempts.Any(attempt => attempt.Outcome == AttemptOutcome.Gone);
            return isGone ? await session.Execute("UPDATE webhooks SET active = FALSE WHERE id = $1", receiver.Id) : 0;
        });

    public Task DeleteOld() => database.Execute("DELETE FROM webhook_deliveries WHERE created_at < $1", Now - Life);

    private object?[] ValuesOfFailure(Attempt attempt)
    {
        var now = Now;
        var failures = attempt.Delivery.Failures + 1;
        var delay =
            attempt.Outcome == AttemptOutcome.Gone ? null : RetrySchedule.DelayAfter(failures, Random.Shared.NextDouble());
        return [failures, now, attempt.Error, now + delay, attempt.Delivery.Id];
    }
}
