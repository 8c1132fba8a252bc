using RideGrains.Contracts;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredKeyPage(int Number, Guid Revision, StoredKeyEntry[] Keys)
{
    public static StoredKeyPage Of(KeyPage page) =>
        new(page.Number, page.Revision, Array.ConvertAll(page.Keys, StoredKeyEntry.Of));

    public KeyPage ToModel() => new(Number, Revision, Array.ConvertAll(Keys, key => key.ToModel()));
}

internal sealed record StoredKeyEntry(
    Guid Id,
    string Name,
    string Role,
    string? Cab,
    string SecretHash,
    string SignInHash,
    DateTimeOffset CreatedAt,
    string CreatedBy
)
{
    public static StoredKeyEntry Of(StoredKey key) =>
        new(key.Id, key.Name, key.Role, key.Cab, key.SecretHash, key.SignInHash, key.CreatedAt, key.CreatedBy);

    public StoredKey ToModel() => new(Id, Name, Role, Cab, SecretHash, SignInHash, CreatedAt, CreatedBy);
}

internal sealed record StoredLinkSecret(byte[] Bytes);
