using System.Text.Json;
using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Cabs;

/// <summary>
/// One cab: its passengers, stops and SIR-γ state. It has no timer, since its zone and its rides' zones wake it.
/// </summary>
[GrainType("cab")]
internal sealed class CabGrain : Grain, ICabGrain, IDriverGrain, IInternalCabGrain
{
    private readonly GrainServices _services;
    private readonly CabStore _store;
    private readonly CabStops _stops;
    private readonly CabOffers _offers;
    private readonly FleetListing _listing;
    private readonly CabExpiry _expiry;
    private readonly CabPublisher _publisher;
    private readonly DriverReports _reports;
    private readonly DriverConfirmations _confirmations;

    public CabGrain(GrainServices services)
    {
        _services = services;
        _store = new CabStore(services, GrainContext.GrainId);
        _stops = new CabStops(services, _store);
        _offers = new CabOffers(services, _store, _stops);
        _listing = new FleetListing(services);
        _expiry = new CabExpiry(services, _store, _listing);
        _publisher = new CabPublisher(services, _store, _expiry);
        _reports = new DriverReports(services, _store);
        _confirmations = new DriverConfirmations(services, _store, _stops);
    }

    public override async Task OnActivateAsync(CancellationToken cancellationToken) =>
        _publisher.NoteStoredPlan(await _store.LoadPlan());

    public async Task<Result<CabView>> Report(CabReport report)
    {
        var invalid = Refusals.CheckId(_store.Id) ?? DriverChecks.Check(report);
        if (invalid is not null || await _store.Load() is not null)
        {
            return await DriverCall(invalid, plan => _reports.Report(plan, report));
        }

        var outcome = await _reports.SignOnNew(report);
        return await Answer(outcome) with { Created = outcome.IsStored };
    }

    public Task<Result<CabView>> Confirm(StopConfirmation confirmation) =>
        DriverCall(DriverChecks.Check(confirmation), plan => _confirmations.Confirm(plan, confirmation));

    public Task<Result<CabView>> ReportPositions(PositionBatch batch) =>
        DriverCall(DriverChecks.Check(batch), plan => _reports.ReportPositions(plan, batch));

    public Task<Result<CabView>> Decline(DeclinedRide declined) =>
        DriverCall(DriverChecks.Check(declined), plan => _confirmations.Decline(plan, declined.Ride));

    public Task<Result<CabView>> BreakDown(BreakdownReport report) =>
        DriverCall(DriverChecks.Check(report), plan => _reports.BreakDown(plan, report));

    public async Task<CabView?> Get() => (await _store.LoadPlan())?.ToView(_services.City, _services.Now);

    public async Task<IReadOnlyList<Position>> Path() => (await PresentPlan())?.ToPath(_services.City) ?? [];

    public async Task<CabPlan?> PresentPlan() => (await _store.LoadPlan())?.At(_services.Now, _services.City);

    public async Task<JsonElement> GetState() => DashboardStates.OfCab(_services.City, await _store.LoadPlan(), _services.Now);

    public async Task<OfferAnswer> Offer(Offer offer)
    {
        var answer = await _offers.Consider(offer);
        await _publisher.Publish();
        await LeaveMemoryIfUnknown();
        return answer;
    }

    public async Task Wake(string zone)
    {
        await _stops.AdvanceToNow();
        await _publisher.Publish(zone);
    }

    public async Task Reconcile(string ride, Claim claim)
    {
        _store.NoteUndelivered(ride, claim);
        await _stops.AdvanceToNow();
        await _publisher.Publish();

        var record = await _store.Load();
        var holdsClaim = record?.Plan.Find(ride)?.ClaimNumber == claim.Number;
        var owesFinalUpdate = record is not null && _store.Undelivered(record).Any(update => update.Ride == ride);
        if (!holdsClaim && !owesFinalUpdate)
        {
            await _offers.Disown(ride, claim);
        }
    }

    public async Task HeadTo(Place place)
    {
        await _stops.AdvanceToNow();
        if (await PresentPlan() is { } plan && Rebalancing.IsSpare(plan))
        {
            await _store.Save(plan with { HeadTo = place, Version = plan.Version + 1 });
        }

        await _publisher.Publish();
    }

    public async Task Expire(DateTimeOffset? pageWrittenAt)
    {
        // No zone may know of the cab any more, so this can be its first chance to notice a silence.
        if (pageWrittenAt is not null)
        {
            await _stops.AdvanceToNow();
            await _publisher.Publish();
        }
        else if (await _store.LoadPlan() is { Stops: [] })
        {
            await _publisher.DeliverUpdates();
        }

        await _expiry.DeleteIfGone(pageWrittenAt);
        await LeaveMemoryIfUnknown();
    }

    /// <summary>Any call shows that the driver is there, also one that is refused or has nothing left to do.</summary>
    private async Task<Result<CabView>> DriverCall(Refusal? invalid, Func<CabPlan, Task<DriverOutcome>> carryOut)
    {
        if (invalid is not null)
        {
            return invalid;
        }

        if (await _stops.LoadPlan() is not { } plan)
        {
            return Refusals.NotFound("cab");
        }

        if (!plan.HasDriver())
        {
            return Refusals.Conflict("no_driver", "This cab moves by the clock and has no driver.");
        }

        var heard = Positions.HeardFrom(_services.City, plan, _services.Now);
        var outcome = await carryOut(heard);
        if (!outcome.IsStored)
        {
            await _store.Save(heard);
        }

        return await Answer(outcome);
    }

    private async Task<Result<CabView>> Answer(DriverOutcome outcome)
    {
        await _publisher.Publish();
        if (await _store.LoadPlan() is { } plan)
        {
            await _listing.Refresh(plan);
        }

        if (outcome.Refusal is { } refusal)
        {
            return refusal;
        }

        return await Get() is { } view ? view : Refusals.NotFound("cab");
    }

    private async ValueTask LeaveMemoryIfUnknown()
    {
        if (await _store.Load() is null)
        {
            DeactivateOnIdle();
        }
    }
}
