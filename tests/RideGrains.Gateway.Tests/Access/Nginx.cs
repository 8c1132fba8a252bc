using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace RideGrains.Gateway.Tests.Access;

/// <summary>A real nginx on loopback, before one gateway. Starting one skips the test when nginx is absent.</summary>
internal sealed class Nginx : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly int _port = FreePort.Next();
    private ChildProcess? _process;
    private HttpClient? _http;

    public string TlsUrl => $"https://127.0.0.1:{_port}";

    public string PlainUrl => $"http://127.0.0.1:{_port}";

    public HttpClient Http => _http!;

    /// <summary>Runs the shipped example, changed only in its addresses and the folder of its certificate.</summary>
    public Task StartExample(string gatewayUrl)
    {
        var site = File.ReadAllText(Repository.PathOf("deploy/nginx.conf"))
            .Replace("127.0.0.1:8080", new Uri(gatewayUrl).Authority, StringComparison.Ordinal)
            .Replace("listen 443", $"listen 127.0.0.1:{_port}", StringComparison.Ordinal)
            .Replace("/etc/ssl/ridegrains", _folder.Root, StringComparison.Ordinal);
        Assert.Contains($"listen 127.0.0.1:{_port}", site);
        return Start(site, TlsUrl);
    }

    /// <summary>Runs the shortest set-up that works: nginx's own <c>Host</c>, and no forwarding header.</summary>
    public Task StartWithDefaults(string gatewayUrl) =>
        Start($"server {{ listen 127.0.0.1:{_port}; location / {{ proxy_pass {gatewayUrl}; }} }}", PlainUrl);

    public void Dispose()
    {
        _http?.Dispose();
        _process?.Dispose();
        _folder.Dispose();
    }

    private async Task Start(string site, string url)
    {
        ChildProcess.SkipIfAbsent("nginx");
        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var bufferFolders = string.Concat(buffers.Select(name => $"{name}_temp_path {name};"));
        var settings = _folder.Write(
            "nginx.conf",
            $"daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {{}}\n"
                + $"http {{ access_log off; {bufferFolders}\n{site}\n}}"
        );

        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            CustomTrustStore = { WriteCertificate() },
        };
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            AllowAutoRedirect = false,
            SslOptions = { CertificateChainPolicy = trust },
        };
        _http = new HttpClient(handler) { BaseAddress = new Uri(url) };
        _process = new ChildProcess("nginx", ["-p", _folder.Root, "-c", settings, "-e", "stderr"]);
        await _process.WaitFor("RLIMIT_NOFILE");
    }

    private X509Certificate2 WriteCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=proxy", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _folder.Write("tls.crt", certificate.ExportCertificatePem());
        _folder.Write("tls.key", key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }
}
