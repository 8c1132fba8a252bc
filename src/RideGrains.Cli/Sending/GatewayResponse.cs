using System.Net;

namespace RideGrains.Cli.Sending;

/// <summary>How a gateway answered.</summary>
/// <param name="Status">Null when it did not.</param>
internal sealed record GatewayResponse(HttpStatusCode? Status, string Reason, TimeSpan RetryAfter)
{
    public bool IsUnanswered => Status is null;

    /// <summary>True when the same call may work later.</summary>
    public bool IsTransient => IsUnanswered || Status is HttpStatusCode.TooManyRequests || (int?)Status >= 500;
}
