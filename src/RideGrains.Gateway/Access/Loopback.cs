using System.Net;
using Microsoft.AspNetCore.Hosting;
using RideGrains.Core;

namespace RideGrains.Gateway.Access;

/// <summary>Keeps a gateway without keys on its own machine.</summary>
internal static class Loopback
{
    public static bool IsLoopbackHost(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>Refuses, before anything is bound, an application that is set to listen elsewhere.</summary>
    public static void RefuseOtherAddresses(WebApplication app)
    {
        var outside = AddressesOf(app).FirstOrDefault(url => !IsLoopbackHost(BindingAddress.Parse(url).Host));
        if (outside is not null)
        {
            throw new BadInputException(
                $"Without API keys only loopback is served, so {outside} is refused. Listen on 127.0.0.1, "
                    + "or set RideGrains__Gateway__Keys__NAME__Secret and RideGrains__Gateway__Keys__NAME__Role."
            );
        }
    }

    private static IEnumerable<string> AddressesOf(WebApplication app)
    {
        string[] List(string key) =>
            app.Configuration[key]?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

        string[] urls = [.. app.Urls, .. List(WebHostDefaults.ServerUrlsKey)];
        string[] ports = [.. List(WebHostDefaults.HttpPortsKey), .. List(WebHostDefaults.HttpsPortsKey)];
        var endpoints = app.Configuration.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"]);
        var addresses = urls.Length > 0 ? urls : ports.Select(port => $"http://*:{port}");
        return addresses.Concat(endpoints.OfType<string>());
    }
}
