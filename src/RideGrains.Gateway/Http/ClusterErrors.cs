using System.Data.Common;
using Orleans.Serialization;

namespace RideGrains.Gateway.Http;

/// <summary>Tells an outage from a bug.</summary>
internal static class ClusterErrors
{
    /// <summary>True for failures of the cluster or its store, after which the same call may work.</summary>
    public static bool IsTransient(Exception error) =>
        error switch
        {
            OrleansException or TimeoutException or OperationCanceledException or IOException or DbException => true,

            // Each of Orleans' providers has an exception type of its own, which a gateway may or may not be able to load.
            UnavailableExceptionFallbackException => true,
            _ when error.GetType().Namespace?.StartsWith("Orleans.", StringComparison.Ordinal) == true => true,
            _ => error.InnerException is { } cause && IsTransient(cause),
        };
}
