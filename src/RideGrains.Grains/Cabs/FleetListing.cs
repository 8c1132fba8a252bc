using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Tells the fleet grain of a cab that exceeds the usual size. It does so again from time to time, since that grain keeps only a
/// few cabs of each size. A call that fails is made up for with the driver's next.
/// </summary>
internal sealed class FleetListing(GrainServices services)
{
    private static readonly TimeSpan Period = TimeSpan.FromMinutes(10);

    private bool _mayBeListed;
    private CabSize? _toldSize;
    private DateTimeOffset _toldAt;

    public void NoteStoredPlan(CabPlan? plan) => _mayBeListed = plan is not null && BelongsOnList(plan);

    public async ValueTask Refresh(CabPlan plan)
    {
        var belongsOnList = BelongsOnList(plan);
        var isUpToDate = belongsOnList ? plan.Size() == _toldSize && services.Now < _toldAt + Period : !_mayBeListed;
        if (isUpToDate)
        {
            return;
        }

        _mayBeListed = true;
        _toldSize = null;
        var call = belongsOnList ? services.Fleet.Add(new SizedCab(plan.Id, plan.Size())) : services.Fleet.Remove(plan.Id);
        if (await services.Calls.Succeeds(call))
        {
            _mayBeListed = belongsOnList;
            _toldSize = plan.Size();
            _toldAt = services.Now;
        }
    }

    /// <summary>Call before the cab is deleted. A failure is thrown, so that the deletion is tried again.</summary>
    public async ValueTask Remove(string cab)
    {
        if (_mayBeListed)
        {
            _toldSize = null;
            await services.Fleet.Remove(cab);
        }
    }

    private bool BelongsOnList(CabPlan plan) => plan.HasDriver() && plan.Size().Exceeds(CabSize.Usual(services.City));
}
