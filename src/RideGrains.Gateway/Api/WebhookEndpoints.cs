using Microsoft.Extensions.Logging;
using RideGrains.Dispatch;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;
using RideGrains.Ledger;
using RideGrains.Ledger.Webhooks;

namespace RideGrains.Gateway.Api;

/// <summary>A receiver to register.</summary>
/// <param name="Url">Where to post the events: http or https, and on the public internet unless a setting allows others.</param>
/// <param name="Events">The types to send, such as <c>ride.completed</c>; all by default.</param>
internal sealed record WebhookRequest(string Url, string[]? Events = null);

/// <summary>The routes by which an operator manages webhooks.</summary>
internal static partial class WebhookEndpoints
{
    public static void MapWebhooks(this RouteGroupBuilder api)
    {
        var webhooks = api.MapGroup("").WithTags("Webhooks").RequireAuthorization(Permissions.Operator);

        webhooks
            .MapPost("/webhooks", Add)
            .WithName("addWebhook")
            .Produces<Webhook>(201)
            .Produces<Problem>(400, Problem.MediaType)
            .Produces<Problem>(409, Problem.MediaType)
            .Produces<Problem>(501, Problem.MediaType)
            .WithSummary("Register a webhook")
            .WithDescription("Ride events are posted to it, signed by Standard Webhooks. `secret` is shown only here.");

        webhooks
            .MapGet("/webhooks", List)
            .WithName("listWebhooks")
            .ProducesOrProblem<Page<Webhook>>(501)
            .WithSummary("List the webhooks")
            .WithDescription("All on one page, each with the number of its deliveries that are pending and that have failed.");

        webhooks
            .MapDelete("/webhooks/{id}", Delete)
            .WithName("deleteWebhook")
            .ProducesNothingOrProblem(400, 404, 501)
            .WithSummary("Delete a webhook")
            .WithDescription("What it has yet to get is dropped.");

        webhooks
            .MapGet("/webhooks/{id}/failures", Failures)
            .WithName("listWebhookFailures")
            .WithQuery(QueryValues.Paging)
            .ProducesOrProblem<Page<FailedDelivery>>(400, 404, 501)
            .WithSummary("List what has not reached a webhook")
            .WithDescription("Oldest first. An entry goes when it is delivered, or after 14 days.");

        webhooks
            .MapPost("/webhooks/{id}/retry", Retry)
            .WithName("retryWebhook")
            .ProducesNothingOrProblem(400, 404, 501)
            .WithSummary("Send what has failed again now")
            .WithDescription("Also makes a webhook active again that has answered 410.");
    }

    private static async Task<IResult> Add(JsonBody<WebhookRequest> body, HttpContext context, ILogger<Webhook> logger)
    {
        var request = body.Value;
        if (Destinations.ProblemWith(request.Url, context.Ledger<LedgerOptions>().AllowPrivateWebhooks) is { } fault)
        {
            return Problem.BadField("url", fault);
        }

        var events = request.Events?.Distinct().ToArray() ?? RideEvents.Types;
        if (events.Count == 0 || events.Except(RideEvents.Types).Any())
        {
            return Problem.BadField("events", $"must hold some of {string.Join(", ", RideEvents.Types)}");
        }

        var result = await context.Ledger<WebhookStore>().Add(request.Url, events);
        if (result.Value is not { } webhook)
        {
            return result.ToResponse();
        }

        LogChange(logger, Caller.Of(context).KeyName, "added", webhook.Id);
        context.Response.Headers.CacheControl = "no-store";
        return TypedResults.Created((string?)null, webhook);
    }

    private static async Task<IResult> List(HttpRequest request) =>
        TypedResults.Ok(new Page<Webhook>(await request.HttpContext.Ledger<WebhookStore>().List(), Next: null));

    private static async Task<IResult> Delete(PathId webhook, HttpContext context, ILogger<Webhook> logger)
    {
        var store = await StoreWith(webhook, context);
        await store.Delete(webhook.Value);
        LogChange(logger, Caller.Of(context).KeyName, "deleted", webhook.Value);
        return TypedResults.NoContent();
    }

    private static async Task<IResult> Failures(PathId webhook, HttpContext context)
    {
        var query = context.Request.Query;
        var store = await StoreWith(webhook, context);
        return TypedResults.Ok(await store.Failures(webhook.Value, query.Text("cursor", Identifier.ProblemWith), query.Limit()));
    }

    private static async Task<IResult> Retry(PathId webhook, HttpContext context)
    {
        var store = await StoreWith(webhook, context);
        await store.Retry(webhook.Value);
        return TypedResults.NoContent();
    }

    /// <summary>Ends the request with 404 unless there is such a webhook.</summary>
    private static async Task<WebhookStore> StoreWith(PathId webhook, HttpContext context)
    {
        var store = context.Ledger<WebhookStore>();
        return await store.Exists(webhook.Value)
            ? store
            : throw new ProblemException(Problem.NotFound($"There is no webhook '{webhook.Value}'."));
    }

    [LoggerMessage(LogLevel.Information, "The key {Key} has {Change} the webhook {Webhook}")]
    private static partial void LogChange(ILogger logger, string key, string change, string webhook);
}
