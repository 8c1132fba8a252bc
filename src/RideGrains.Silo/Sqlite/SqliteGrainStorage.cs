using Orleans.Storage;
using RideGrains.Grains.Storage;

namespace RideGrains.Silo.Sqlite;

/// <summary>Grain state as one row for each grain and state name. A change needs the row's present ETag.</summary>
internal sealed class SqliteGrainStorage(SqliteStore store) : IGrainStorage
{
    private const string Row = "grain = $1 AND name = $2";
    private const string Select = $"SELECT etag, data FROM state WHERE {Row}";
    private const string Exists = $"SELECT 1 FROM state WHERE {Row}";
    private const string Insert = "INSERT INTO state VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING";
    private const string Update = $"UPDATE state SET etag = $3, data = $4 WHERE {Row} AND etag = $5";
    private const string Delete = $"DELETE FROM state WHERE {Row} AND etag = $3";

    private readonly StoredJson _json = new();

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var rows = store.Read(
            Select,
            row => (ETag: row.GetString(0), Data: row.GetFieldValue<byte[]>(1)),
            grainId.ToString(),
            stateName
        );
        if (rows is [var found])
        {
            grainState.State = _json.Deserialize<T>(new BinaryData(found.Data));
        }

        SetETag(grainState, rows.FirstOrDefault().ETag);
        return Task.CompletedTask;
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var grain = grainId.ToString();
        var etag = SqliteStore.NewETag();
        var data = _json.Serialize(grainState.State).ToArray();
        var write = grainState.ETag is { } expected
            ? store.Write(Update, grain, stateName, etag, data, expected)
            : store.Write(Insert, grain, stateName, etag, data);
        var rowsChanged = await write.ConfigureAwait(false);
        if (rowsChanged != 1)
        {
            throw Conflict(stateName, grainId);
        }

        SetETag(grainState, etag);
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var grain = grainId.ToString();
        if (grainState.ETag is { } expected)
        {
            var rowsDeleted = await store.Write(Delete, grain, stateName, expected).ConfigureAwait(false);
            if (rowsDeleted != 1)
            {
                throw Conflict(stateName, grainId);
            }
        }
        else if (store.Read(Exists, _ => true, grain, stateName).Count > 0)
        {
            throw Conflict(stateName, grainId);
        }

        SetETag(grainState, null);
    }

    private static void SetETag<T>(IGrainState<T> state, string? etag)
    {
        state.ETag = etag;
        state.RecordExists = etag is not null;
    }

    private static InconsistentStateException Conflict(string stateName, GrainId grain) =>
        new($"Another writer has changed the '{stateName}' record of {grain}.");
}
