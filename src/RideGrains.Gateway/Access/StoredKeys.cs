using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Security.Cryptography;
using RideGrains.Contracts;

namespace RideGrains.Gateway.Access;

/// <summary>
/// Recognises the keys that operators have made while running, from this process's copy of them. A browser's token for such a
/// key has two parts: a proof that is derived from the secret, and an expiry that is signed with the stored hash. So a reader of
/// the store cannot make a token, and a token's holder cannot prolong it.
/// </summary>
internal sealed class StoredKeys
{
    private const string SecretPrefix = "rgk_";
    private const string TokenPrefix = "rgs_";
    private const char TokenSeparator = '~';

    private readonly ConcurrentDictionary<int, KeyPage> _pages = [];
    private readonly ConcurrentDictionary<string, Holder> _bySecretHash = [];
    private readonly ConcurrentDictionary<string, Holder> _bySignInHash = [];

    public IEnumerable<StoredKey> All => _pages.Values.SelectMany(page => page.Keys);

    /// <summary>A key that is yet to be stored, and its secret.</summary>
    public static (StoredKey Key, string Secret) Make(string name, Role role, string? cab, string by)
    {
        var secret = SecretPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        var signInHash = Secrets.Hash(SignInProof(secret));
        var roleName = role.ToString().ToLowerInvariant();
        return (new StoredKey(Guid.NewGuid(), name, roleName, cab, Secrets.Hash(secret), signInHash, default, by), secret);
    }

    public static Role RoleOf(StoredKey key) => Enum.Parse<Role>(key.Role, ignoreCase: true);

    /// <summary>Whether the text has the form of such a key's secret, also of one that was deleted.</summary>
    public static bool IsSecret(string text) => text.StartsWith(SecretPrefix, StringComparison.Ordinal);

    public static bool IsToken(string text) => text.StartsWith(TokenPrefix, StringComparison.Ordinal);

    public static string IssueToken(string secret, DateTimeOffset expiry) =>
        $"{SignInProof(secret)}{TokenSeparator}{SignedExpiry.Of(Secrets.Hash(secret), expiry)}";

    public Caller? HolderOfSecret(string secret) => _bySecretHash.GetValueOrDefault(Secrets.Hash(secret))?.Caller;

    public Caller? HolderOfToken(string token, DateTimeOffset now)
    {
        if (
            token.Split(TokenSeparator) is not [var proof, var expiry]
            || !_bySignInHash.TryGetValue(Secrets.Hash(proof), out var holder)
        )
        {
            return null;
        }

        return holder.Caller.Role == Role.Operator && SignedExpiry.IsValid(expiry, holder.Key.SecretHash, now)
            ? holder.Caller
            : null;
    }

    public Dictionary<int, Guid> Revisions() => _pages.ToDictionary(page => page.Key, page => page.Value.Revision);

    /// <summary>Takes a page's new content. Calls must not overlap.</summary>
    public void Replace(KeyPage page)
    {
        var before = _pages.GetValueOrDefault(page.Number)?.Keys ?? [];
        foreach (var key in before.Except(page.Keys))
        {
            _bySignInHash.TryRemove(key.SignInHash, out _);
            _bySecretHash.TryRemove(key.SecretHash, out var holder);
            holder?.Deletion.CancelAsync().Ignore();
        }

        foreach (var key in page.Keys.Except(before))
        {
            var deletion = new CancellationTokenSource();
            var caller = new Caller(key.Name, RoleOf(key), key.Cab) { StoredKeyId = key.Id, KeyDeleted = deletion.Token };
            var holder = new Holder(key, caller, deletion);
            _bySecretHash[key.SecretHash] = holder;
            _bySignInHash[key.SignInHash] = holder;
        }

        _pages[page.Number] = page;
    }

    private static string SignInProof(string secret) => TokenPrefix + Secrets.Signature(secret, "sign-in");

    private sealed record Holder(StoredKey Key, Caller Caller, CancellationTokenSource Deletion);
}
