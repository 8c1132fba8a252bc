using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;

namespace RideGrains.Gateway.Http;

/// <summary>Bounds the body, and makes a problem of every way in which a request can fail.</summary>
internal sealed partial class ErrorMiddleware(RequestDelegate next, GatewayOptions options, ILogger<ErrorMiddleware> logger)
{
    private long _lastWarningSecond;

    public async Task Invoke(HttpContext context)
    {
        if (context.Request.ContentLength > options.MaxBodyBytes)
        {
            await TooLarge().ExecuteAsync(context);
            return;
        }

        try
        {
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = options.MaxBodyBytes;
            await next(context);
            await ExplainMissingRoute(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has left, so there is nobody to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            await ToProblem(error).ExecuteAsync(context);
        }
    }

    /// <summary>Routing answers 404 and 405 with no body.</summary>
    private static async Task ExplainMissingRoute(HttpContext context)
    {
        var response = context.Response;
        if (response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound })
        {
            await Problem.NotFound("There is no such route; /reference lists them.").ExecuteAsync(context);
        }
        else if (response is { HasStarted: false, StatusCode: StatusCodes.Status405MethodNotAllowed })
        {
            var problem = new Problem(response.StatusCode, "wrong_method", $"This route takes {response.Headers.Allow}.");
            await problem.ExecuteAsync(context);
        }
    }

    private Problem ToProblem(Exception error)
    {
        switch (error)
        {
            case ProblemException refused:
                return refused.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return TooLarge();
            case BadHttpRequestException bad:
                return new Problem(bad.StatusCode, "bad_request", bad.Message);
        }

        if (ClusterErrors.IsTransient(error))
        {
            WarnOnceASecond(error);
            return new Problem(
                StatusCodes.Status503ServiceUnavailable,
                "unavailable",
                "The cluster did not answer. The call may have taken effect, and is safe to repeat."
            );
        }

        LogFault(error);
        return new Problem(StatusCodes.Status500InternalServerError, "internal", "The gateway's log has the cause.");
    }

    private Problem TooLarge() =>
        new(StatusCodes.Status413PayloadTooLarge, "body_too_large", $"A body may have at most {options.MaxBodyBytes} bytes.");

    private void WarnOnceASecond(Exception error)
    {
        var second = Environment.TickCount64 / 1000;
        if (Interlocked.Exchange(ref _lastWarningSecond, second) != second)
        {
            // The type alone: Orleans quotes a call's arguments in its messages, and those hold riders' positions.
            LogUnavailable(error.GetType().Name);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Answering 503: a call to the cluster ended in {Failure}")]
    private partial void LogUnavailable(string failure);

    [LoggerMessage(LogLevel.Error, "A request failed")]
    private partial void LogFault(Exception error);
}
