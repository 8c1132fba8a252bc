using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Logging;
using RideGrains.Contracts;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Keys;

/// <summary>
/// What signs riders' links. It is made once for a store, so that a link works on every gateway and after restarts.
/// </summary>
internal sealed record LinkSecret(byte[] Bytes);

/// <summary>Stores the keys that operators make. Gateways keep a copy, and ask for what has changed.</summary>
[GrainType("keys")]
internal sealed partial class KeysGrain : Grain, IKeysGrain
{
    private const int MaxKeys = 50_000;

    /// <summary>Part of the stored format, as is <see cref="PageNumberOf"/>.</summary>
    private const int PageCount = 64;

    private readonly GrainServices _services;
    private readonly ILogger _logger;
    private readonly StoredRecord<KeyPage>[] _pages;
    private readonly StoredRecord<LinkSecret> _linkSecret;

    public KeysGrain(GrainServices services, ILogger<KeysGrain> logger)
    {
        _services = services;
        _logger = logger;
        var grain = GrainContext.GrainId;
        _pages = [.. Enumerable.Range(0, PageCount).Select(number => services.Record<KeyPage>(grain, $"keys-{number}"))];
        _linkSecret = services.Record<LinkSecret>(grain, "link-secret");
    }

    public async Task<Result<StoredKey>> Add(StoredKey key)
    {
        var pages = await LoadPages();
        var page = pages[PageNumberOf(key.Name)];
        if (Find(page, key.Name) is { } known)
        {
            return known.Id == key.Id
                ? known
                : Refusals.Conflict("name_in_use", "Another key has this name.") with
                {
                    Field = "name",
                };
        }

        if (pages.Sum(each => each.Keys.Length) >= MaxKeys)
        {
            return Refusals.Conflict("too_many_keys", $"There may be at most {MaxKeys} keys; delete one first.");
        }

        var dated = key with { CreatedAt = _services.Now };
        await Save(page, [.. page.Keys, dated]);
        LogAdded(key.Name, key.Role, key.CreatedBy);
        return dated;
    }

    public async Task<Result<StoredKey>> Remove(string name, string by)
    {
        var page = await LoadPage(PageNumberOf(name));
        if (Find(page, name) is not { } key)
        {
            return Refusals.NotFound("key");
        }

        await Save(page, Array.FindAll(page.Keys, other => other.Id != key.Id));
        LogRemoved(key.Name, by);
        return key;
    }

    public async Task<KeyChanges> Changes(Dictionary<int, Guid> known)
    {
        var linkSecret = await _linkSecret.Load() ?? await _linkSecret.Save(new LinkSecret(RandomNumberGenerator.GetBytes(32)));
        var changed = Array.FindAll(await LoadPages(), page => page.Revision != known.GetValueOrDefault(page.Number));
        return new KeyChanges(changed, linkSecret.Bytes, _services.Now);
    }

    private static int PageNumberOf(string name) =>
        SHA256.HashData(Encoding.UTF8.GetBytes(name.ToUpperInvariant()))[0] % PageCount;

    private static StoredKey? Find(KeyPage page, string name) =>
        Array.Find(page.Keys, key => key.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private Task<KeyPage[]> LoadPages() => Task.WhenAll(Enumerable.Range(0, PageCount).Select(LoadPage));

    private async Task<KeyPage> LoadPage(int number) => await _pages[number].Load() ?? new KeyPage(number, Guid.Empty, []);

    private Task<KeyPage> Save(KeyPage page, StoredKey[] keys) =>
        _pages[page.Number].Save(page with { Revision = Guid.NewGuid(), Keys = keys });

    [LoggerMessage(LogLevel.Information, "The {Role} key '{Name}' was made by '{By}'.")]
    private partial void LogAdded(string name, string role, string by);

    [LoggerMessage(LogLevel.Information, "The key '{Name}' was deleted by '{By}'.")]
    private partial void LogRemoved(string name, string by);
}
