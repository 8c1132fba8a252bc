using System.Security.Cryptography;
using System.Text;

namespace RideGrains.Ledger.Webhooks;

/// <summary>Secrets and signatures by Standard Webhooks 1.0.</summary>
internal static class Signatures
{
    private const string SecretPrefix = "whsec_";

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    /// <param name="timestamp">In seconds since 1970.</param>
    public static string Sign(string secret, string messageId, string timestamp, string body)
    {
        var key = Convert.FromBase64String(secret[SecretPrefix.Length..]);
        var hash = HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{messageId}.{timestamp}.{body}"));
        return $"v1,{Convert.ToBase64String(hash)}";
    }
}
