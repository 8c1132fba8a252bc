using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// Keeps a cab's entry with the fleet grain up to date. A call that fails is made up for with the driver's next.
/// </summary>
internal sealed class FleetListing(GrainServices services)
{
    private ListedCab? _told;

    public async ValueTask Refresh(CabPlan plan)
    {
        var isUpToDate = _told is not null && _told.Size == plan.Size() && _told.ShiftEndsAt == plan.ShiftEndsAt;
        if (isUpToDate || !plan.HasDriver())
        {
            return;
        }

        var entry = ListedCab.Of(plan);
        _told = await services.Calls.Succeeds(services.Fleet.Add(entry)) ? entry : null;
    }

    /// <summary>Call before the cab is deleted. A failure is thrown, so that the deletion is tried again.</summary>
    public async ValueTask Remove(CabPlan plan)
    {
        if (plan.HasDriver())
        {
            _told = null;
            await services.Fleet.Remove(plan.Id);
        }
    }
}
