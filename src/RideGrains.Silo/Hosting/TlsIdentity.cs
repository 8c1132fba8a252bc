using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using RideGrains.Core;

namespace RideGrains.Silo.Hosting;

/// <summary>The paths of the three PEM files.</summary>
internal sealed record TlsFiles(string Certificate, string Key, string Authority);

/// <summary>A process's certificate and the authorities that it trusts, as the files had them at one moment.</summary>
internal sealed class TlsIdentity
{
    private readonly X509Certificate2Collection _chain = [];
    private readonly X509Certificate2Collection _authorities = [];
    private readonly Pems _pems;

    private TlsIdentity(Pems pems, TlsFiles files)
    {
        _pems = pems;
        _chain.ImportFromPem(pems.Certificate);
        _authorities.ImportFromPem(pems.Authority);

        // Schannel on Windows refuses a key that was read from PEM, but takes the same key from PKCS #12.
        using var fromPem = X509Certificate2.CreateFromPem(pems.Certificate, pems.Key);
        Certificate = X509CertificateLoader.LoadPkcs12(fromPem.Export(X509ContentType.Pkcs12), password: null);

        using var path = NewPath();
        if (!path.Build(Certificate))
        {
            var problems = string.Join(", ", path.ChainStatus.Select(status => status.StatusInformation.Trim()));
            throw new BadInputException($"The certificate {files.Certificate} is not valid under {files.Authority}: {problems}.");
        }

        ExpiresAt = path.ChainElements.Min(element => new DateTimeOffset(element.Certificate.NotAfter));
    }

    public X509Certificate2 Certificate { get; }

    /// <summary>When the certificate or one of its issuers expires.</summary>
    public DateTimeOffset ExpiresAt { get; }

    /// <param name="previous">Given back when the files have not changed since it was read.</param>
    /// <exception cref="BadInputException">A file cannot be read, or the three do not belong together.</exception>
    public static TlsIdentity Read(TlsFiles files, TlsIdentity? previous = null)
    {
        try
        {
            var pems = new Pems(
                File.ReadAllText(files.Certificate),
                File.ReadAllText(files.Key),
                File.ReadAllText(files.Authority)
            );
            return pems == previous?._pems ? previous : new TlsIdentity(pems, files);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException(
                $"Cannot load the TLS files {files.Certificate}, {files.Key} and {files.Authority}: {error.Message}",
                error
            );
        }
    }

    public bool Trusts(X509Certificate2 remote)
    {
        using var path = NewPath();
        return path.Build(remote);
    }

    private X509Chain NewPath()
    {
        var path = new X509Chain();
        path.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        path.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        path.ChainPolicy.ExtraStore.AddRange(_chain);
        path.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        path.ChainPolicy.DisableCertificateDownloads = true;
        return path;
    }

    private sealed record Pems(string Certificate, string Key, string Authority);
}
