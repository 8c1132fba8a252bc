using System.Collections.Concurrent;
using System.Globalization;
using Orleans.Storage;

namespace RideGrains.Grains.Storage;

/// <summary>A store for one process that need not survive it. Records are immutable, so it keeps them as they are.</summary>
public sealed class MemoryStorage : IGrainStorage
{
    private readonly ConcurrentDictionary<(GrainId Grain, string Name), (object? State, string ETag)> _records = [];
    private long _writes;

    /// <summary>The name of each record that is held.</summary>
    public IEnumerable<string> Names => _records.Keys.Select(key => key.Name);

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        if (_records.TryGetValue((grainId, stateName), out var record))
        {
            (grainState.State, grainState.ETag, grainState.RecordExists) = ((T)record.State!, record.ETag, true);
        }

        return Task.CompletedTask;
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        CheckETag(stateName, grainId, grainState);
        (grainState.ETag, grainState.RecordExists) = (
            Interlocked.Increment(ref _writes).ToString(CultureInfo.InvariantCulture),
            true
        );
        _records[(grainId, stateName)] = (grainState.State, grainState.ETag);
        return Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        CheckETag(stateName, grainId, grainState);
        _records.TryRemove((grainId, stateName), out _);
        return Task.CompletedTask;
    }

    private void CheckETag<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        if (_records.GetValueOrDefault((grainId, stateName)).ETag != grainState.ETag)
        {
            throw new InconsistentStateException($"Another writer has changed the '{stateName}' record.");
        }
    }
}
