using Orleans.Concurrency;
using RideGrains.Dispatch.Cabs;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Stores the list of cabs, so that parties and reservations are judged rightly while the fleet is off duty or has yet to call a
/// restarted service. The changes that come during one write are stored together by the next.
/// </summary>
[GrainType("fleet"), Reentrant]
internal sealed class FleetGrain : Grain, IFleetGrain
{
    private readonly StoredRecord<FleetList> _record;
    private Dictionary<string, ListedCab> _cabs = [];
    private FleetList? _list;
    private long _changes;
    private long _savedChanges;
    private Task _saving = Task.CompletedTask;

    public FleetGrain(GrainServices services) => _record = services.Record<FleetList>(GrainContext.GrainId, "fleet");

    private FleetList Present => _list ??= FleetList.Of(_cabs.Values);

    public override async Task OnActivateAsync(CancellationToken cancellationToken) =>
        _cabs = (await _record.Load())?.Cabs.ToDictionary(cab => cab.Id) ?? [];

    public Task Add(ListedCab cab)
    {
        var isChange = _cabs.GetValueOrDefault(cab.Id) != cab;
        _cabs[cab.Id] = cab;
        return Store(isChange);
    }

    public Task Remove(string cab) => Store(isChange: _cabs.Remove(cab));

    public Task<CabSize[]> Sizes() => Task.FromResult<CabSize[]>([.. _cabs.Values.Select(cab => cab.Size).Distinct()]);

    public Task<FleetList?> List(Guid knownEdition) => Task.FromResult(Present.Edition == knownEdition ? null : Present);

    private async Task Store(bool isChange)
    {
        if (isChange)
        {
            _list = null;
            _changes++;
        }

        var wanted = _changes;
        while (_savedChanges < wanted)
        {
            _saving = _saving.IsCompleted ? Save() : _saving;
            await _saving;
        }
    }

    private async Task Save()
    {
        // Lets the calls that are queued join this write, also with a store that answers at once.
        await Task.Yield();
        await _record.Load();
        var changes = _changes;
        await _record.Save(Present);
        _savedChanges = changes;
    }
}
