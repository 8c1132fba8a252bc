using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using RideGrains.Configuration;
using RideGrains.Core;

namespace RideGrains.Silo.Hosting;

/// <summary>Each side of an Orleans connection shows a certificate from the cluster's own authority.</summary>
public sealed class MutualTls(
    X509Certificate2Collection chain,
    X509Certificate2 certificate,
    X509Certificate2Collection authorities
)
{
    /// <summary>Null when TLS is off.</summary>
    public static MutualTls? From(ClusterSettings settings) =>
        (settings.TlsCertificate, settings.TlsKey, settings.TlsAuthority) switch
        {
            (null, null, null) => null,
            ({ } certificate, { } key, { } authority) => Load(certificate, key, authority),
            _ => throw new BadInputException(
                "Mutual TLS needs all of Cluster:TlsCertificate, Cluster:TlsKey and Cluster:TlsAuthority."
            ),
        };

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = certificate;
        options.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = "ridegrains";

        // Silos are reached by addresses that change, so the issuer decides and the name does not.
        options.RemoteCertificateValidation = (remote, _, _) => ProblemWith(remote) is null;
    }

    private static MutualTls Load(string certificatePath, string keyPath, string authorityPath)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(certificatePath);
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPemFile(authorityPath);
            var certificate = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            var tls = new MutualTls(chain, certificate, authorities);
            if (tls.ProblemWith(certificate) is { } problem)
            {
                throw new BadInputException($"The certificate {certificatePath} is not valid under {authorityPath}: {problem}.");
            }

            return tls;
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException(
                $"Cannot load the TLS files {certificatePath}, {keyPath} and {authorityPath}: {error.Message}",
                error
            );
        }
    }

    private string? ProblemWith(X509Certificate2 candidate)
    {
        using var path = new X509Chain();
        path.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        path.ChainPolicy.CustomTrustStore.AddRange(authorities);
        path.ChainPolicy.ExtraStore.AddRange(chain);
        path.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        path.ChainPolicy.DisableCertificateDownloads = true;
        return path.Build(candidate)
            ? null
            : string.Join(", ", path.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }
}
