namespace RideGrains.Cli.Tests.Hosting;

[Collection<Processes>]
public sealed class MutualTlsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task Only_a_gateway_with_a_certificate_from_the_clusters_authority_gets_in()
    {
        Dictionary<string, string> ours = Certificates.Issue(),
            theirs = Certificates.Issue();
        using var redis = new RedisServer();
        await redis.Start();
        using var silo = new ServerProcess("silo", "--redis", redis.Address) { Environment = Settings(ours, ours["ca.crt"]) };
        using var member = new ServerProcess("gateway", "--redis", redis.Address) { Environment = silo.Environment };
        await Task.WhenAll(silo.Start(), member.Start());
        await member.Http.BookSurely(Api.DemoTrips(1)[0]);

        // The stranger trusts the silo, so only the silo's own check can stop it.
        var strangers = new[] { Settings(theirs, theirs["ca.crt"] + "\n" + ours["ca.crt"]), [] };
        await Task.WhenAll(
            strangers.Select(async settings =>
            {
                settings["RideGrains__Cluster__StartSeconds"] = "3";
                using var stranger = new ServerProcess("gateway", "--redis", redis.Address) { Environment = settings };
                Assert.Equal(1, await stranger.Launch().ExitCode());
                Assert.Contains("error: No silo accepted this gateway", stranger.Output);
            })
        );
    }

    [Fact]
    public async Task Renewed_files_are_used_without_a_restart_and_broken_ones_are_not()
    {
        var first = Certificates.Issue(days: 1);
        var renewed = Certificates.Issue(days: 90);
        var files = Settings(first, first["ca.crt"]);
        using var redis = new RedisServer();
        await redis.Start();
        using var silo = new ServerProcess("silo", "--redis", redis.Address) { Environment = files };
        await silo.Start();

        Replace("TlsCertificate", renewed["tls.crt"]);
        await silo.Process.WaitFor("The earlier TLS files stay in use");
        Assert.Equal(1, await DaysLeft());

        Replace("TlsKey", renewed["tls.key"]);
        Replace("TlsAuthority", renewed["ca.crt"]);
        await Eventually.True(async () => await DaysLeft() == 90);

        // The newcomer knows only the new authority, so the first silo must both show and accept a certificate from it.
        using var newcomer = new ServerProcess("silo", "--redis", redis.Address) { Environment = files };
        await newcomer.Start();
        Assert.False(silo.Process.HasExited);
        Assert.DoesNotContain("Authentication failed", silo.Output + newcomer.Output);

        void Replace(string setting, string pem) => File.WriteAllText(files[$"RideGrains__Cluster__{setting}"], pem);

        async Task<double> DaysLeft()
        {
            var expiry = await silo.Metric("ridegrains_tls_expiry_timestamp_seconds");
            return Math.Round((DateTimeOffset.UnixEpoch.AddSeconds(expiry) - DateTimeOffset.UtcNow).TotalDays);
        }
    }

    [Theory]
    [InlineData("TlsKey", "none", "needs all of")]
    [InlineData("TlsKey", "missing.key", "Cannot load the TLS files")]
    [InlineData("TlsAuthority", null, "is not valid under")]
    public void Wrong_files_are_named_before_anything_starts(string name, string? value, string message)
    {
        var files = Certificates.Issue();
        var variables = Settings(files, files["ca.crt"]);
        variables[$"RideGrains__Cluster__{name}"] = value ?? _folder.Write("other.crt", Certificates.Issue()["ca.crt"]);
        var settings = new Configuration.SettingLayers(default, null, null, variables, []).Bind();

        Assert.Contains(
            message,
            Assert.Throws<Core.BadInputException>(() => Silo.Hosting.MutualTls.From(settings.Cluster)).Message
        );
    }

    public void Dispose() => _folder.Dispose();

    private Dictionary<string, string> Settings(Dictionary<string, string> files, string trusted) =>
        new()
        {
            ["RideGrains__Cluster__TlsCertificate"] = _folder.Write($"{Guid.NewGuid()}.crt", files["tls.crt"]),
            ["RideGrains__Cluster__TlsKey"] = _folder.Write($"{Guid.NewGuid()}.key", files["tls.key"]),
            ["RideGrains__Cluster__TlsAuthority"] = _folder.Write($"{Guid.NewGuid()}.crt", trusted),
        };
}
