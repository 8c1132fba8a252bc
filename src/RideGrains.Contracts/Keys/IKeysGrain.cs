namespace RideGrains.Contracts;

/// <summary>The keys that were made while running. There is one in a cluster; use the key 0.</summary>
[Alias("ridegrains.keys")]
internal interface IKeysGrain : IGrainWithIntegerKey
{
    /// <summary>A conflict when another key has the name, in any case.</summary>
    [Alias("add")]
    Task<Result<StoredKey>> Add(StoredKey key);

    [Alias("remove")]
    Task<Result<StoredKey>> Remove(string name, string by);

    /// <param name="known">The revision of each page that the caller has.</param>
    [Alias("changes")]
    Task<KeyChanges> Changes(Dictionary<int, Guid> known);
}

/// <summary>A key without its secret.</summary>
/// <param name="Id">Tells it from an earlier key of the same name.</param>
/// <param name="SignInHash">The hash of what a browser's cookie holds in place of the secret.</param>
[GenerateSerializer, Immutable, Alias("stored-key")]
internal sealed record StoredKey(
    Guid Id,
    string Name,
    string Role,
    string? Cab,
    string SecretHash,
    string SignInHash,
    DateTimeOffset CreatedAt,
    string CreatedBy
);

/// <summary>Keys are stored and sent in pages, so that a new key costs little among ten thousand others.</summary>
[GenerateSerializer, Immutable, Alias("key-page")]
internal sealed record KeyPage(int Number, Guid Revision, StoredKey[] Keys);

/// <param name="Pages">Those that differ from the caller's.</param>
/// <param name="LinkSecret">Signs riders' links.</param>
/// <param name="Now">On the city's clock, by which links expire.</param>
[GenerateSerializer, Immutable, Alias("key-changes")]
internal sealed record KeyChanges(KeyPage[] Pages, byte[] LinkSecret, DateTimeOffset Now);
