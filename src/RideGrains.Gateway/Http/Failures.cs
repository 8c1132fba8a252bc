using System.Data.Common;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using Orleans.Serialization;

namespace RideGrains.Gateway.Http;

/// <summary>Bounds the body, and makes a problem of every way in which a request can fail.</summary>
internal sealed partial class Failures(RequestDelegate next, GatewayOptions options, ILogger<Failures> logger)
{
    private long _lastWarningSecond;

    /// <summary>True for failures of the cluster or its store, after which the same call may work.</summary>
    public static bool IsPassing(Exception error) =>
        error switch
        {
            OrleansException or TimeoutException or OperationCanceledException or IOException or DbException => true,

            // Each of Orleans' providers has an exception type of its own, which a gateway may or may not be able to load.
            UnavailableExceptionFallbackException => true,
            _ when error.GetType().Namespace?.StartsWith("Orleans.", StringComparison.Ordinal) == true => true,
            _ => error.InnerException is { } cause && IsPassing(cause),
        };

    public async Task Invoke(HttpContext context)
    {
        Problem? problem;
        try
        {
            problem = await Run(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            problem = Explain(error);
        }

        if (problem is not null)
        {
            await problem.ExecuteAsync(context);
        }
    }

    private async Task<Problem?> Run(HttpContext context)
    {
        if (context.Request.ContentLength > options.MaxBodyBytes)
        {
            return TooLarge();
        }

        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = options.MaxBodyBytes;
        await next(context);
        return context.Response switch
        {
            { HasStarted: true } => null,
            { StatusCode: StatusCodes.Status404NotFound } => Problem.NotFound("There is no such route; /reference lists them."),
            { StatusCode: StatusCodes.Status405MethodNotAllowed } response => new Problem(
                response.StatusCode,
                "wrong_method",
                $"This route takes {response.Headers.Allow}."
            ),
            _ => null,
        };
    }

    private Problem Explain(Exception error)
    {
        switch (error)
        {
            case ProblemException refused:
                return refused.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return TooLarge();
            case BadHttpRequestException bad:
                return new Problem(bad.StatusCode, "bad_request", bad.Message);
            case var _ when IsPassing(error):
                WarnOnceASecond(error);
                return new Problem(
                    StatusCodes.Status503ServiceUnavailable,
                    "unavailable",
                    "The cluster did not answer. The call may have taken effect, and is safe to repeat."
                );
            default:
                LogFault(error);
                return new Problem(StatusCodes.Status500InternalServerError, "internal", "The gateway's log has the cause.");
        }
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
