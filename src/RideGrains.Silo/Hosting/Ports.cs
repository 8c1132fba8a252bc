using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Http;
using RideGrains.Configuration;
using RideGrains.Core;

namespace RideGrains.Silo.Hosting;

/// <summary>Tries the ports before anything starts. Orleans reports a taken one late, or shares it without a word.</summary>
public static class Ports
{
    public static void CheckSilo(HostSettings host, IPAddress address, IPAddress? listenAddress = null)
    {
        if (address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any))
        {
            throw new BadInputException($"Host:Address must be an address at which others can reach this silo, not {address}.");
        }

        using var silo = Hold(listenAddress ?? address, host.SiloPort, "--silo-port");
        using var gateway = Hold(listenAddress ?? address, host.GatewayPort, "--gateway-port");
    }

    /// <summary>The addresses in a list that semicolons separate.</summary>
    public static string[] CheckUrls(string list)
    {
        var urls = list.Split(';', StringSplitOptions.TrimEntries);
        foreach (var url in urls.Select(Parse))
        {
            Hold(AddressOf(url.Host), url.Port, "--urls").Dispose();
        }

        return urls;
    }

    /// <summary>Binds without listening, so nobody can connect.</summary>
    public static Socket Hold(IPAddress address, int port, string flag)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(address, port));
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new BadInputException($"Cannot listen on {new IPEndPoint(address, port)} ({flag}): {error.Message}.", error);
        }
    }

    private static IPAddress AddressOf(string host)
    {
        if (IPAddress.TryParse(host, out var address))
        {
            return address;
        }

        // Kestrel takes any other name to mean every interface.
        return host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback : IPAddress.Any;
    }

    private static BindingAddress Parse(string url)
    {
        // Kestrel allows the hosts * and +, which Uri does not.
        var withPlainHost = url.Replace("//*", "//any", StringComparison.Ordinal)
            .Replace("//+", "//any", StringComparison.Ordinal);
        Uri.TryCreate(withPlainHost, UriKind.Absolute, out var uri);
        if (uri is not { Scheme: "http", PathAndQuery: "/", UserInfo: "" })
        {
            throw new BadInputException(
                $"--urls takes addresses such as http://127.0.0.1:8080, not '{url}'. HTTPS ends at a proxy."
            );
        }

        return BindingAddress.Parse(url);
    }
}
