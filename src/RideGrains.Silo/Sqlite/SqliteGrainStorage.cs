using Orleans.Storage;
using RideGrains.Grains.Storage;

namespace RideGrains.Silo.Sqlite;

/// <summary>Grain state as one row for each grain and state name. A change needs the row's present ETag.</summary>
internal sealed class SqliteGrainStorage(SqliteStore store) : IGrainStorage
{
    private const string Row = "grain = $1 AND name = $2";

    private readonly StateJson _json = new();

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var rows = store.Read(
            $"SELECT etag, data FROM state WHERE {Row}",
            row => (ETag: row.GetString(0), Data: row.GetFieldValue<byte[]>(1)),
            grainId.ToString(),
            stateName
        );
        if (rows is [var found])
        {
            grainState.State = _json.Deserialize<T>(new BinaryData(found.Data));
        }

        Mark(grainState, rows.FirstOrDefault().ETag);
        return Task.CompletedTask;
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var (grain, etag, data) = (grainId.ToString(), SqliteStore.NewETag(), _json.Serialize(grainState.State).ToArray());
        var write = grainState.ETag is { } expected
            ? store.Write(
                $"UPDATE state SET etag = $3, data = $4 WHERE {Row} AND etag = $5",
                grain,
                stateName,
                etag,
                data,
                expected
            )
            : store.Write("INSERT INTO state VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING", grain, stateName, etag, data);
        Mark(grainState, await write.ConfigureAwait(false) == 1 ? etag : throw Conflict(stateName, grainId));
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var grain = grainId.ToString();
        var cleared = grainState.ETag is { } expected
            ? await store.Write($"DELETE FROM state WHERE {Row} AND etag = $3", grain, stateName, expected).ConfigureAwait(false)
                == 1
            : store.Read($"SELECT 1 FROM state WHERE {Row}", _ => true, grain, stateName) is [];
        Mark(grainState, cleared ? null : throw Conflict(stateName, grainId));
    }

    private static void Mark<T>(IGrainState<T> state, string? etag) =>
        (state.ETag, state.RecordExists) = (etag, etag is not null);

    private static InconsistentStateException Conflict(string stateName, GrainId grain) =>
        new($"Another writer has changed the '{stateName}' record of {grain}.");
}
