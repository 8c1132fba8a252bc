using System.Net;
using RideGrains.Ledger.Webhooks;

namespace RideGrains.Ledger.Tests.Webhooks;

/// <summary>The check is a pure function, so none of these addresses is ever contacted.</summary>
public class DestinationsTests
{
    [Theory]
    [InlineData("0.0.0.0 127.0.0.1 127.255.255.254 :: ::1")]
    [InlineData("10.0.0.1 172.16.0.0 172.31.255.255 192.168.1.1 100.64.0.1 fc00::1 fd12::1 fec0::1")]
    [InlineData("169.254.0.1 169.254.255.255 fe80::1 fe80::1%1")]
    [InlineData("192.0.0.1 192.0.2.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 ff02::1 2001:db8::1")]
    [InlineData("::ffff:127.0.0.1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 2002:a00:1::1 2001::1")]
    public void Addresses_off_the_public_internet_are_refused_in_any_form(string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.False(Destinations.IsPublic(IPAddress.Parse(address))));

    [Theory]
    [InlineData("9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 100.63.255.255 100.128.0.0 169.253.0.1 223.255.255.255")]
    [InlineData("2600::1 2001:200::1 ::ffff:11.0.0.1 64:ff9b::11.0.0.1")]
    public void Their_neighbours_are_allowed(string addresses) =>
        Assert.All(addresses.Split(' '), address => Assert.True(Destinations.IsPublic(IPAddress.Parse(address))));

    [Theory]
    [InlineData("http://localhost/")]
    [InlineData("http://127.1/")]
    [InlineData("http://0x0a000001/")]
    [InlineData("https://167772161:8443/")]
    [InlineData("http://[::ffff:192.168.0.1]/")]
    public void A_url_that_is_plainly_private_needs_the_setting(string url)
    {
        Assert.Contains("AllowPrivateWebhooks", Destinations.ProblemWith(url, allowPrivate: false));
        Assert.Null(Destinations.ProblemWith(url, allowPrivate: true));
    }

    [Theory]
    [InlineData("")]
    [InlineData("/events")]
    [InlineData("ftp://receiver.example/")]
    [InlineData("https://user:word@receiver.example/")]
    [InlineData("https://receiver.example/a\nb")]
    public void Other_urls_are_always_refused(string url) => Assert.NotNull(Destinations.ProblemWith(url, allowPrivate: true));

    [Fact]
    public void A_name_passes_until_it_is_connected_to() =>
        Assert.Null(Destinations.ProblemWith("https://receiver.example/events?token=1", allowPrivate: false));
}
