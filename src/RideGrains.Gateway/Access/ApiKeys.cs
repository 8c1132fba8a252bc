using System.Collections.Frozen;

namespace RideGrains.Gateway.Access;

/// <summary>Recognises the keys of the settings, and the tokens that browsers get for the operators' keys among them.</summary>
internal sealed class ApiKeys(GatewayOptions options)
{
    private readonly FrozenDictionary<string, Caller> _byHash = options.Keys.ToFrozenDictionary(
        key => Secrets.Hash(key.Value.Secret),
        key => new Caller(key.Key, key.Value.Role!.Value, key.Value.Cab)
    );

    private readonly string[] _operatorSecrets =
    [
        .. options.Keys.Values.Where(key => key.Role == Role.Operator).Select(key => key.Secret),
    ];

    /// <summary>Whether the gateway is open to loopback and closed to all else. Stored keys never change that.</summary>
    public bool IsEmpty => _byHash.Count == 0;

    public Caller? HolderOfSecret(string secret) => _byHash.GetValueOrDefault(Secrets.Hash(secret));

    public Caller? HolderOfToken(string token, DateTimeOffset now)
    {
        var signer = _operatorSecrets.FirstOrDefault(secret => SignedExpiry.IsValid(token, secret, now));
        return signer is null ? null : HolderOfSecret(signer);
    }

    /// <summary>Every gateway that has the key accepts the token, and withdrawing the key withdraws it.</summary>
    public static string IssueToken(string secret, DateTimeOffset expiry) => SignedExpiry.Of(secret, expiry);
}
