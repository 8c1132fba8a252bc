using Orleans.Storage;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Tests;

internal enum Fault
{
    None,

    /// <summary>Throws and changes nothing.</summary>
    Before,

    /// <summary>Commits, then throws.</summary>
    After,
}

/// <summary>A store that outlives silos, keeps records as the JSON that real stores do, and fails writes on demand.</summary>
internal sealed class FaultyStorage : IGrainStorage
{
    private readonly MemoryStorage _records = new();
    private readonly StoredJson _json = new();

    /// <summary>Decides the fate of each write or delete, from the record's name.</summary>
    public Func<string, Fault> Faults { get; set; } = _ => Fault.None;

    /// <summary>While true, writes fail and deletes work.</summary>
    public bool IsFull { get; set; }

    /// <summary>Runs before a read, and may hold it up.</summary>
    public Func<GrainId, string, Task> ReadDelay { get; set; } = (_, _) => Task.CompletedTask;

    public IEnumerable<string> Names => _records.Names;

    public void FailOnce(string name, Fault fault)
    {
        var armed = 1;
        Faults = written =>
            written.StartsWith(name, StringComparison.Ordinal) && Interlocked.Exchange(ref armed, 0) == 1 ? fault : Fault.None;
    }

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await ReadDelay(grainId, stateName);
        var stored = new GrainState<BinaryData>();
        await _records.ReadStateAsync(stateName, grainId, stored);
        if (stored.RecordExists)
        {
            (grainState.State, grainState.ETag, grainState.RecordExists) = (
                _json.Deserialize<T>(stored.State!),
                stored.ETag,
                true
            );
        }
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        IsFull
            ? Task.FromException(new IOException("The store is full."))
            : Change(stateName, grainId, grainState, _records.WriteStateAsync);

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        Change(stateName, grainId, grainState, _records.ClearStateAsync);

    private async Task Change<T>(
        string name,
        GrainId grain,
        IGrainState<T> state,
        Func<string, GrainId, IGrainState<BinaryData>, Task> change
    )
    {
        await Task.Yield();
        var fault = Faults(name);
        var stored = new GrainState<BinaryData>(_json.Serialize(state.State), state.ETag);
        if (fault != Fault.Before)
        {
            await change(name, grain, stored);
        }

        state.ETag = fault == Fault.None ? stored.ETag : throw new IOException("The store failed on purpose.");
    }
}
