using Orleans.Storage;
using RideGrains.Grains.Storage;

namespace RideGrains.Silo.Stores;

/// <summary>Grain state as one row for each grain and state name. A change needs the row's present ETag.</summary>
internal sealed class SqlGrainStorage(ISqlStore store) : IGrainStorage
{
    private readonly StoredJson _json = new();

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var row = await store.ReadState(new StateKey(grainId.ToString(), stateName)).ConfigureAwait(false);
        if (row is not null)
        {
            grainState.State = _json.Deserialize<T>(new BinaryData(row.Data));
        }

        SetETag(grainState, row?.ETag);
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var key = new StateKey(grainId.ToString(), stateName);
        var row = new StateRow(ETags.New(), _json.Serialize(grainState.State).ToArray());
        if (!await store.TryChangeState(new StateChange(key, grainState.ETag, row)).ConfigureAwait(false))
        {
            throw Conflict(key);
        }

        SetETag(grainState, row.ETag);
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var key = new StateKey(grainId.ToString(), stateName);
        var isGone = grainState.ETag is null
            ? await store.ReadState(key).ConfigureAwait(false) is null
            : await store.TryChangeState(new StateChange(key, grainState.ETag, Replacement: null)).ConfigureAwait(false);
        if (!isGone)
        {
            throw Conflict(key);
        }

        SetETag(grainState, null);
    }

    private static void SetETag<T>(IGrainState<T> state, string? etag)
    {
        state.ETag = etag;
        state.RecordExists = etag is not null;
    }

    private static InconsistentStateException Conflict(StateKey key) =>
        new($"Another writer has changed the '{key.Name}' record of {key.Grain}.");
}
