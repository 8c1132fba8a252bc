using RideGrains.Contracts;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Api;

/// <summary>A key to make.</summary>
/// <param name="Name">
/// Stands for the key in logs and in rides' histories. Unique in any case; 1 to 128 printable characters.
/// </param>
/// <param name="Role">What the key may do.</param>
/// <param name="Cab">The id of a driver's cab. Required for drivers, and for them only.</param>
internal sealed record KeyRequest(string Name, Role Role, string? Cab = null);

/// <summary>Where a key is kept: in this gateway's settings, or in the store, having been made through the API.</summary>
internal enum KeySource
{
    Settings,
    Api,
}

/// <summary>A key, without its secret.</summary>
/// <param name="Name">Stands for the key in logs and in rides' histories.</param>
/// <param name="Role">What the key may do.</param>
/// <param name="Cab">The id of a driver's cab.</param>
/// <param name="Source">Where it is kept. Only a key from the API can be deleted through it.</param>
/// <param name="CreatedAt">When it was made; null for a key of the settings.</param>
/// <param name="CreatedBy">The name of the key that made it; null for a key of the settings.</param>
internal sealed record KeyView(
    string Name,
    Role Role,
    string? Cab,
    KeySource Source,
    DateTimeOffset? CreatedAt,
    string? CreatedBy
)
{
    public static KeyView Of(StoredKey key) =>
        new(key.Name, StoredKeys.RoleOf(key), key.Cab, KeySource.Api, key.CreatedAt, key.CreatedBy);

    public static KeyView Of(string name, ApiKey key) => new(name, key.Role!.Value, key.Cab, KeySource.Settings, null, null);
}

/// <summary>A key that has just been made.</summary>
/// <param name="Name">Stands for the key in logs and in rides' histories.</param>
/// <param name="Role">What the key may do.</param>
/// <param name="Cab">The id of a driver's cab.</param>
/// <param name="Secret">What to send after <c>Bearer</c>. It is not stored, and cannot be shown again.</param>
internal sealed record NewKey(string Name, Role Role, string? Cab, string Secret);

/// <summary>All keys.</summary>
/// <param name="Items">In the order of their names.</param>
internal sealed record KeyList(IReadOnlyList<KeyView> Items);

/// <summary>The key of a call.</summary>
/// <param name="Name">The key's name; <c>local</c> on a gateway that needs no key.</param>
/// <param name="Role">What the key may do.</param>
/// <param name="Cab">The id of a driver's cab.</param>
internal sealed record OwnKey(string Name, Role Role, string? Cab);
