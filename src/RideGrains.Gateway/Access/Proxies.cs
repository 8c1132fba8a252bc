using System.Net;
using Microsoft.AspNetCore.HttpOverrides;
using RideGrains.Core;
using IPNetwork = System.Net.IPNetwork;

namespace RideGrains.Gateway.Access;

/// <summary>What a gateway knows of the reverse proxies before it.</summary>
internal static class Proxies
{
    private static readonly string[] ForwardingHeaders =
    [
        "Forwarded",
        "Via",
        "X-Forwarded-For",
        "X-Forwarded-Host",
        "X-Forwarded-Proto",
        "X-Real-IP",
    ];

    public static void Validate(GatewayOptions options)
    {
        var hasNetworks = TrustedNetworks(options).Length > 0;
        var hasOrigin = PublicOrigin(options) is not null;
        if (options.Keys.Count == 0 && (hasNetworks || hasOrigin))
        {
            throw new BadInputException(
                $"{GatewayOptions.Section}:TrustedProxies and PublicUrl need a key in the settings. "
                    + "Without one, everybody who reaches the proxy would be an operator."
            );
        }
    }

    /// <summary>Whether a request shows that it came through a proxy. A proxy can be set up to show nothing.</summary>
    public static bool IsForwarded(HttpRequest request) =>
        // Unless it is told otherwise, nginx adds no header, but speaks HTTP/1.0, which no browser does.
        HttpProtocol.IsHttp10(request.Protocol) || Array.Exists(ForwardingHeaders, request.Headers.ContainsKey);

    /// <summary>The public address as a browser writes it in <c>Origin</c>; null when none is set.</summary>
    public static string? PublicOrigin(GatewayOptions options)
    {
        if (options.PublicUrl is null)
        {
            return null;
        }

        Uri.TryCreate(options.PublicUrl, UriKind.Absolute, out var url);
        if (url is not { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "", Fragment: "" })
        {
            throw new BadInputException(
                $"{GatewayOptions.Section}:PublicUrl must be an address with no path, such as https://rides.example."
            );
        }

        var host = url.HostNameType == UriHostNameType.Dns ? url.IdnHost : url.Host;
        return url.IsDefaultPort ? $"{url.Scheme}://{host}" : $"{url.Scheme}://{host}:{url.Port}";
    }

    /// <summary>Gives a request from a trusted proxy the host and scheme that its caller used.</summary>
    public static void UseTrustedProxies(this WebApplication app)
    {
        var networks = TrustedNetworks(app.Services.GetRequiredService<GatewayOptions>());
        if (networks.Length == 0)
        {
            // With an empty list the framework would trust everybody.
            return;
        }

        var forwarding = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedHost | ForwardedHeaders.XForwardedProto,
        };
        forwarding.KnownProxies.Clear();
        forwarding.KnownIPNetworks.Clear();
        Array.ForEach(networks, forwarding.KnownIPNetworks.Add);
        app.UseForwardedHeaders(forwarding);
    }

    private static IPNetwork[] TrustedNetworks(GatewayOptions options) => Array.ConvertAll(options.TrustedProxies, ParseNetwork);

    private static IPNetwork ParseNetwork(string text)
    {
        if (IPAddress.TryParse(text.Trim(), out var address))
        {
            return new IPNetwork(address, prefixLength: 8 * address.GetAddressBytes().Length);
        }

        return IPNetwork.TryParse(text.Trim(), out var network)
            ? network
            : throw new BadInputException(
                $"{GatewayOptions.Section}:TrustedProxies takes addresses and networks such as 10.0.0.0/8, not '{text}'."
            );
    }
}
