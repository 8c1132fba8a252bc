using Microsoft.Extensions.DependencyInjection;
using Orleans.Connections.Security;
using RideGrains.Configuration;
using RideGrains.Core;

namespace RideGrains.Silo.Hosting;

/// <summary>Each side of an Orleans connection shows a certificate from the cluster's own authority.</summary>
public sealed class MutualTls
{
    private readonly TlsFiles _files;
    private volatile TlsIdentity _identity;

    private MutualTls(TlsFiles files)
    {
        _files = files;
        _identity = TlsIdentity.Read(files);
    }

    internal DateTimeOffset ExpiresAt => _identity.ExpiresAt;

    /// <summary>Null when TLS is off.</summary>
    public static MutualTls? From(ClusterSettings settings) =>
        (settings.TlsCertificate, settings.TlsKey, settings.TlsAuthority) switch
        {
            (null, null, null) => null,
            ({ } certificate, { } key, { } authority) => new MutualTls(new TlsFiles(certificate, key, authority)),
            _ => throw new BadInputException(
                "Mutual TLS needs all of Cluster:TlsCertificate, Cluster:TlsKey and Cluster:TlsAuthority."
            ),
        };

    internal ISiloBuilder AddTo(ISiloBuilder silo) => silo.ConfigureServices(AddReloader).UseTls(Configure);

    internal IClientBuilder AddTo(IClientBuilder client) => client.ConfigureServices(AddReloader).UseTls(Configure);

    /// <summary>Reads the files again, for connections that are made from now on. Says whether they have changed.</summary>
    /// <exception cref="BadInputException">The files are unusable, so the earlier ones stay in use.</exception>
    internal bool Reload()
    {
        var before = _identity;
        _identity = TlsIdentity.Read(_files, before);
        return _identity != before;
    }

    private void AddReloader(IServiceCollection services) => services.AddSingleton(this).AddHostedService<TlsReloader>();

    private void Configure(TlsOptions options)
    {
        // Orleans wants a certificate at the start, but then asks the selectors for each connection.
        options.LocalCertificate = _identity.Certificate;
        options.LocalServerCertificateSelector = (_, _) => _identity.Certificate;
        options.LocalClientCertificateSelector = (_, _, _, _, _) => _identity.Certificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "ridegrains";

        // Silos are reached by addresses that change, so the issuer decides and the name does not.
        options.RemoteCertificateValidation = (remote, _, _) => _identity.Trusts(remote);
    }
}
