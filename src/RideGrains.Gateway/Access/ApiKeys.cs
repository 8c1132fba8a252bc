using System.Buffers.Text;
using System.Collections.Frozen;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace RideGrains.Gateway.Access;

/// <summary>
/// Recognises keys, and the tokens that browsers get for operator keys. A token is its expiry, signed with the key:
/// every gateway that has the key accepts it, and withdrawing the key withdraws it.
/// </summary>
internal sealed class ApiKeys(GatewayOptions options)
{
    // Looking up a digest takes no longer for a guess that shares a prefix with a secret.
    private readonly FrozenDictionary<string, Caller> _byDigest = options.Keys.ToFrozenDictionary(
        key => Digest(key.Value.Secret),
        key => new Caller(key.Key, key.Value.Role!.Value, key.Value.Cab)
    );

    private readonly string[] _operatorSecrets =
    [
        .. options.Keys.Values.Where(key => key.Role == Role.Operator).Select(key => key.Secret),
    ];

    public bool IsEmpty => _byDigest.Count == 0;

    public Caller? HolderOfSecret(string secret) => _byDigest.GetValueOrDefault(Digest(secret));

    public Caller? HolderOfToken(string token, DateTimeOffset now)
    {
        var hasExpiry = long.TryParse(token.Split('.')[0], CultureInfo.InvariantCulture, out var expiry);
        if (!hasExpiry || expiry <= now.ToUnixTimeSeconds())
        {
            return null;
        }

        var given = Encoding.UTF8.GetBytes(token);
        var signer = _operatorSecrets.FirstOrDefault(secret =>
            CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(Sign(secret, expiry)))
        );
        return signer is null ? null : HolderOfSecret(signer);
    }

    public static string IssueToken(string secret, DateTimeOffset expiry) => Sign(secret, expiry.ToUnixTimeSeconds());

    private static string Sign(string secret, long expiry)
    {
        var text = expiry.ToString(CultureInfo.InvariantCulture);
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(text));
        return $"{text}.{Base64Url.EncodeToString(signature)}";
    }

    private static string Digest(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
