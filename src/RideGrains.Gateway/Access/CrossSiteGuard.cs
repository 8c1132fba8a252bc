using System.Net;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Access;

/// <summary>Stops other sites from using the gateway through a browser that is trusted for its address or sign-in.</summary>
internal sealed class CrossSiteGuard(RequestDelegate next, ApiKeys keys, GatewayOptions options)
{
    private readonly string? _publicOrigin = Proxies.PublicOrigin(options);

    public Task Invoke(HttpContext context)
    {
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.XFrameOptions = "DENY";
        return Check(context) is { } problem ? problem.ExecuteAsync(context) : next(context);
    }

    private Problem? Check(HttpContext context)
    {
        var request = context.Request;
        if (keys.IsEmpty && Proxies.IsForwarded(request))
        {
            return new Problem(
                StatusCodes.Status403Forbidden,
                "forwarded_without_keys",
                "Without API keys every caller is an operator, so a request through a proxy, or in HTTP/1.0, is refused."
            );
        }

        if (keys.IsEmpty && !IsLocal(context))
        {
            return new Problem(
                StatusCodes.Status403Forbidden,
                "foreign_host",
                "Without API keys the gateway answers only on loopback, to a Host of localhost or a loopback address."
            );
        }

        if (context.GetEndpoint()?.Metadata.GetMetadata<OpenToAnySite>() is not null)
        {
            context.Response.Headers.AccessControlAllowOrigin = "*";
            return null;
        }

        // A browser never adds a bearer key by itself, so a request that has one was meant.
        var hasBearerKey = !keys.IsEmpty && request.Headers.Authorization.Count > 0;
        var fromOwnPage = request.Headers.Origin.All(origin => IsOwn(origin, request.Host));
        return hasBearerKey || fromOwnPage
            ? null
            : new Problem(
                StatusCodes.Status403Forbidden,
                "foreign_origin",
                "The Origin header names another site. Behind a proxy, set Gateway:PublicUrl or Gateway:TrustedProxies."
            );
    }

    private static bool IsLocal(HttpContext context) =>
        Loopback.IsLoopbackHost(context.Request.Host.Host)
        && context.Connection.RemoteIpAddress is { } remote
        && IPAddress.IsLoopback(remote);

    // Either scheme passes, because a proxy in front may end TLS.
    private bool IsOwn(string? origin, HostString host) =>
        (_publicOrigin is not null && string.Equals(origin, _publicOrigin, StringComparison.OrdinalIgnoreCase))
        || string.Equals(origin, $"http://{host}", StringComparison.OrdinalIgnoreCase)
        || string.Equals(origin, $"https://{host}", StringComparison.OrdinalIgnoreCase);
}
