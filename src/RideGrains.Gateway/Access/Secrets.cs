using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace RideGrains.Gateway.Access;

/// <summary>Hashes and signatures of text.</summary>
internal static class Secrets
{
    /// <summary>Looking up a hash takes no longer for a guess that shares a prefix with a secret.</summary>
    public static string Hash(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static string Signature(string secret, string text) =>
        Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(text)));

    /// <summary>Takes the same time wherever the two differ.</summary>
    public static bool AreEqual(string given, string expected) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(expected));
}
