using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace RideGrains.Cli.Tests.Hosting;

internal static class Certificates
{
    /// <summary>A new authority and one certificate from it, under the names that a Kubernetes TLS secret has.</summary>
    public static Dictionary<string, string> Issue(int days = 1)
    {
        var now = DateTimeOffset.UtcNow;
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256),
            key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(days + 1));
        using var certificate = new CertificateRequest("CN=ridegrains", key, HashAlgorithmName.SHA256).Create(
            authority,
            now.AddHours(-1),
            now.AddDays(days),
            [1]
        );
        return new()
        {
            ["ca.crt"] = authority.ExportCertificatePem(),
            ["tls.crt"] = certificate.ExportCertificatePem(),
            ["tls.key"] = key.ExportPkcs8PrivateKeyPem(),
        };
    }
}
