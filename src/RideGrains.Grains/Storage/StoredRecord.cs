using System.Text.Json.Serialization;
using Orleans.Storage;

namespace RideGrains.Grains.Storage;

/// <summary>What a store holds: the format's version beside the data, and no type name.</summary>
internal sealed class Envelope<T>
    where T : class
{
    public int Version { get; set; }

    public T? Data { get; set; }

    /// <summary>Null when this build knows every field of the data.</summary>
    [JsonIgnore]
    public UnknownFields? Unknown { get; set; }
}

/// <summary>
/// One durable, immutable record of a grain. A write that throws may still have been committed, so after any failure the
/// next <see cref="Load"/> reads the store again. Callers do not overlap their calls.
/// </summary>
public sealed class StoredRecord<T>(IGrainStorage storage, GrainId grain, string name)
    where T : class
{
    private GrainState<Envelope<T>> _state = new(new Envelope<T>());
    private bool _isUpToDate;

    /// <summary>The record, or null when there is none.</summary>
    public async ValueTask<T?> Load()
    {
        if (!_isUpToDate)
        {
            _state = new(new Envelope<T>());
            await storage.ReadStateAsync(name, grain, _state);
            if (_state.State?.Version > Migrations.CurrentVersion)
            {
                throw new InvalidDataException(
                    $"A stored '{name}' record has format {_state.State.Version}; "
                        + $"this build reads up to {Migrations.CurrentVersion}."
                );
            }

            _isUpToDate = true;
        }

        return _state.State?.Data;
    }

    /// <summary>
    /// Replaces the record that <see cref="Load"/> gave, or makes the first. Throws if another writer came between.
    /// </summary>
    public async Task<T> Save(T value)
    {
        _isUpToDate = false;
        _state.State = new Envelope<T>
        {
            Version = Migrations.CurrentVersion,
            Data = value,
            Unknown = _state.State?.Unknown,
        };
        await storage.WriteStateAsync(name, grain, _state);
        _isUpToDate = true;
        return value;
    }

    /// <summary>Has the next <see cref="Save"/> leave out what a later build has added, which may be personal.</summary>
    public void DropUnknownFields() => _state.State?.Unknown = null;

    public async Task Delete()
    {
        if (await Load() is not null)
        {
            _isUpToDate = false;
            await storage.ClearStateAsync(name, grain, _state);
        }
    }
}
