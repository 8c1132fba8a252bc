using System.Buffers.Text;
using System.Collections.Frozen;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace RideGrains.Gateway.Access;

/// <summary>
/// Recognises keys, and the tickets that browsers get for operator keys. A ticket is its expiry, signed with the key:
/// every gateway that has the key accepts it, and withdrawing the key withdraws it.
/// </summary>
internal sealed class KeyRing(GatewayOptions options)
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

    public Caller? HolderOfTicket(string ticket, DateTimeOffset now)
    {
        if (
            !long.TryParse(ticket.Split('.')[0], CultureInfo.InvariantCulture, out var expiry)
            || expiry <= now.ToUnixTimeSeconds()
        )
        {
            return null;
        }

        var given = Encoding.UTF8.GetBytes(ticket);
        var signer = _operatorSecrets.FirstOrDefault(secret =>
            CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(Sign(secret, expiry)))
        );
        return signer is null ? null : HolderOfSecret(signer);
    }

    public static string Ticket(string secret, DateTimeOffset expiry) => Sign(secret, expiry.ToUnixTimeSeconds());

    private static string Sign(string secret, long expiry)
    {
        var text = expiry.ToString(CultureInfo.InvariantCulture);
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(text));
        return $"{text}.{Base64Url.EncodeToString(signature)}";
    }

    private static string Digest(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
