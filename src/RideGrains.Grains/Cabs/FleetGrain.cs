using RideGrains.Dispatch.Cabs;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Cabs;

/// <summary>Stores the fleet's sizes, so that a party is judged rightly before any cab has called a restarted service.</summary>
[GrainType("fleet")]
internal sealed class FleetGrain : Grain, IFleetGrain
{
    private readonly StoredRecord<FleetSizes> _record;

    public FleetGrain(GrainServices services) => _record = services.Record<FleetSizes>(GrainContext.GrainId, "fleet");

    public Task Add(SizedCab cab) => Change(sizes => sizes.With(cab));

    public Task Remove(string cab) => Change(sizes => sizes.Without(cab));

    public async Task<FleetSizes> Get() => await _record.Load() ?? FleetSizes.None;

    private async Task Change(Func<FleetSizes, FleetSizes> change)
    {
        var before = await Get();
        var after = change(before);
        if (!ReferenceEquals(after, before))
        {
            await _record.Save(after);
        }
    }
}
