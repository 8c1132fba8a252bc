using System.Data.Common;
using RideGrains.Contracts;
using RideGrains.Ledger.Sql;

namespace RideGrains.Ledger.Webhooks;

/// <summary>The webhooks, as an operator manages them.</summary>
public sealed class WebhookStore(LedgerDatabase database, TimeProvider realTime)
{
    public const int MaxWebhooks = 20;

    /// <param name="url">One that has passed <see cref="Destinations.ProblemWith"/>.</param>
    /// <param name="events">Of <see cref="RideEvents.Types"/>.</param>
    public Task<Result<Webhook>> Add(string url, IReadOnlyList<string> events) =>
        database.Write<Result<Webhook>>(async session =>
        {
            var urls = await session.Query("SELECT url FROM webhooks", row => row.GetString(0));
            if (urls.Contains(url))
            {
                return Conflict("url_in_use", "A webhook has this url already. Delete it to get a new secret.", "url");
            }

            if (urls.Count >= MaxWebhooks)
            {
                return Conflict("too_many_webhooks", $"There can be at most {MaxWebhooks} webhooks.", field: null);
            }

            var now = DateTimeOffset.FromUnixTimeSeconds(realTime.GetUtcNow().ToUnixTimeSeconds());
            var webhook = new Webhook($"wh_{Guid.CreateVersion7():N}", url, events, now, true, 0, 0, Signatures.NewSecret());
            const string Sql =
                "INSERT INTO webhooks (id, url, events, secret, created_at, active) VALUES ($1, $2, $3, $4, $5, TRUE)";
            await session.Execute(Sql, webhook.Id, url, string.Join(' ', events), webhook.Secret, now);
            return new Result<Webhook> { Value = webhook, Created = true };
        });

    /// <summary>Oldest first, without their secrets.</summary>
    public Task<List<Webhook>> List()
    {
        const string Sql = """
            SELECT id, url, events, created_at, active,
                (SELECT COUNT(*) FROM webhook_deliveries WHERE webhook = webhooks.id AND next_attempt_at IS NOT NULL),
                (SELECT COUNT(*) FROM webhook_deliveries WHERE webhook = webhooks.id AND attempts > 0)
            FROM webhooks ORDER BY id
            """;
        return database.Query(Sql, ReadWebhook);
    }

    public async Task<bool> Exists(string id) =>
        (await database.Query("SELECT id FROM webhooks WHERE id = $1", row => row.GetString(0), id)).Count > 0;

    /// <summary>Deletes the webhook with all that it has yet to get.</summary>
    public Task Delete(string id) => database.Execute("DELETE FROM webhooks WHERE id = $1", id);

    /// <summary>Oldest first.</summary>
    /// <param name="after">The id of the delivery after which to go on.</param>
    public async Task<Page<FailedDelivery>> Failures(string id, string? after, int limit)
    {
        const string Sql = """
            SELECT id, type, ride, attempts, last_attempt_at, last_error, next_attempt_at
            FROM webhook_deliveries WHERE webhook = $1 AND attempts > 0 AND id > $2 ORDER BY id LIMIT $3
            """;
        return Page.Of(await database.Query(Sql, ReadFailure, id, after ?? "", limit + 1), limit, failure => failure.Id);
    }

    /// <summary>Makes the webhook active, and all that has failed due now.</summary>
    public Task Retry(string id) =>
        database.Write(async session =>
        {
            await session.Execute("UPDATE webhooks SET active = TRUE WHERE id = $1", id);
            const string Sql = "UPDATE webhook_deliveries SET next_attempt_at = $1 WHERE webhook = $2 AND attempts > 0";
            return await session.Execute(Sql, realTime.GetUtcNow(), id);
        });

    private static Refusal Conflict(string reason, string detail, string? field) =>
        new()
        {
            Kind = RefusalKind.Conflict,
            Reason = reason,
            Detail = detail,
            Field = field,
        };

    private static Webhook ReadWebhook(DbDataReader reader)
    {
        var cells = new RowCells(reader);
        return new Webhook(
            Id: cells.Next<string>(),
            Url: cells.Next<string>(),
            Events: cells.Next<string>().Split(' '),
            CreatedAt: cells.Next<DateTimeOffset>(),
            Active: cells.Next<bool>(),
            Pending: cells.Next<long>(),
            Failed: cells.Next<long>()
        );
    }

    private static FailedDelivery ReadFailure(DbDataReader reader)
    {
        var cells = new RowCells(reader);
        return new FailedDelivery(
            Id: cells.Next<string>(),
            Type: cells.Next<string>(),
            Ride: cells.Next<string>(),
            Attempts: cells.Next<int>(),
            LastAttemptAt: cells.Next<DateTimeOffset>(),
            LastError: cells.Next<string>(),
            NextAttemptAt: cells.NextOrNull<DateTimeOffset>()
        );
    }
}
