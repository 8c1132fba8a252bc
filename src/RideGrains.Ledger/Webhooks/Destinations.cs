using System.Net;
using System.Net.Sockets;
using System.Text;

namespace RideGrains.Ledger.Webhooks;

/// <summary>Where a webhook may go. Nothing here uses the network.</summary>
public static class Destinations
{
    internal const string PrivateAddress = "is not on the public internet, and Ledger:AllowPrivateWebhooks is off";

    /// <summary>PostgreSQL cannot index much longer text.</summary>
    private const int MaxUrlBytes = 2000;

    /// <summary>Private, loopback, link-local, shared, documentation, multicast and reserved ranges.</summary>
    private static readonly IPNetwork[] NotPublic = Array.ConvertAll<string, IPNetwork>(
        [
            "0.0.0.0/8",
            "10.0.0.0/8",
            "100.64.0.0/10",
            "127.0.0.0/8",
            "169.254.0.0/16",
            "172.16.0.0/12",
            "192.0.0.0/24",
            "192.0.2.0/24",
            "192.88.99.0/24",
            "192.168.0.0/16",
            "198.18.0.0/15",
            "198.51.100.0/24",
            "203.0.113.0/24",
            "224.0.0.0/3",
            // Teredo and 6to4 are among these, because they lead to any IPv4 address.
            "2001::/23",
            "2001:db8::/32",
            "2002::/16",
            "3fff::/20",
        ],
        IPNetwork.Parse
    );

    private static readonly IPNetwork GlobalUnicast = IPNetwork.Parse("2000::/3");
    private static readonly IPNetwork Nat64 = IPNetwork.Parse("64:ff9b::/96");

    /// <summary>An IPv6 address that stands for an IPv4 one is judged by that.</summary>
    public static bool IsPublic(IPAddress address)
    {
        var isIPv6 = address.AddressFamily == AddressFamily.InterNetworkV6;
        if (isIPv6 && (address.IsIPv4MappedToIPv6 || Nat64.Contains(address)))
        {
            return IsPublic(new IPAddress(address.GetAddressBytes().AsSpan(12)));
        }

        return (!isIPv6 || GlobalUnicast.Contains(address)) && !NotPublic.Any(range => range.Contains(address));
    }

    /// <summary>
    /// What is wrong with a URL, as the end of a sentence about it, or null. A name can lead anywhere, so its addresses are
    /// checked at each connection.
    /// </summary>
    public static string? ProblemWith(string text, bool allowPrivate)
    {
        var isWellFormed = Encoding.UTF8.GetByteCount(text) <= MaxUrlBytes && !text.Any(char.IsControl);
        if (!isWellFormed || !Uri.TryCreate(text, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            return $"must be an http or https URL of at most {MaxUrlBytes} bytes";
        }

        if (url.UserInfo != "")
        {
            return "must not hold a user name or password";
        }

        var isPrivate = url.IsLoopback || (IPAddress.TryParse(url.DnsSafeHost, out var address) && !IsPublic(address));
        return isPrivate && !allowPrivate ? PrivateAddress : null;
    }
}
