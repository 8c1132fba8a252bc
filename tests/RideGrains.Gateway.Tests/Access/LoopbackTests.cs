using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using RideGrains.Core;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Tests.Access;

/// <summary>These applications are built and never started, so nothing is bound.</summary>
public class LoopbackTests
{
    [Theory]
    [InlineData("urls", "http://0.0.0.0:8080")]
    [InlineData("urls", "http://[::]:8080")]
    [InlineData("urls", "http://*:8080")]
    [InlineData("urls", "http://localhost.example:8080")]
    [InlineData("urls", "http://127.0.0.1:8080;http://+:8081")]
    [InlineData("http_ports", "8080")]
    [InlineData("Kestrel:Endpoints:Web:Url", "http://0.0.0.0:8080")]
    public void Other_addresses_need_keys(string setting, string value)
    {
        Assert.Contains("API keys", Assert.Throws<BadInputException>(() => Build(setting, value, new GatewayOptions())).Message);
        Build(setting, value, Samples.Keys());
    }

    [Theory]
    [InlineData("http://127.0.0.1:8080")]
    [InlineData("http://localhost:8080; http://[::1]:8081")]
    public void Loopback_needs_none(string urls) =>
        Assert.Null(Record.Exception(() => Build("urls", urls, new GatewayOptions())));

    private static void Build(string setting, string value, GatewayOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore();
        builder.Configuration[setting] = value;
        builder.Services.AddRouting().AddRideGrainsAccess(options);
        using var app = builder.Build();
        app.UseRideGrainsAccess();
    }
}
