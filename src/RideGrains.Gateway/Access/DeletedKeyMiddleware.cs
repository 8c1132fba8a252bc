using RideGrains.Gateway.Api;

namespace RideGrains.Gateway.Access;

/// <summary>Ends what a key is still being sent when the key is deleted.</summary>
internal sealed class DeletedKeyMiddleware(RequestDelegate next)
{
    public Task Invoke(HttpContext context) =>
        context.User is Caller { StoredKeyId: not null } caller && HttpMethods.IsGet(context.Request.Method)
            ? ServeUntil(context, caller.KeyDeleted)
            : next(context);

    private async Task ServeUntil(HttpContext context, CancellationToken keyDeleted)
    {
        var callerLeft = context.RequestAborted;
        using var end = CancellationTokenSource.CreateLinkedTokenSource(callerLeft, keyDeleted);
        context.RequestAborted = end.Token;
        try
        {
            await next(context);
        }
        catch (OperationCanceledException) when (keyDeleted.IsCancellationRequested)
        {
            // This is the end that was asked for.
        }
        finally
        {
            context.RequestAborted = callerLeft;
        }

        // Events may end anywhere, but a download that was cut short must not look whole.
        if (keyDeleted.IsCancellationRequested && context.Response.ContentType != RideEventStream.MediaType)
        {
            context.Abort();
        }
    }
}
