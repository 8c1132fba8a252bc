using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;

namespace RideGrains.Grains.Cabs;

/// <summary>One cab: its passengers, stops and SIR-γ state. It has no timer, since its zone and its rides' zones wake it.</summary>
[GrainType("cab")]
internal sealed class CabGrain : Grain, ICabGrain, ICabDesk
{
    private readonly Dispatcher _dispatcher;
    private readonly CabStore _store;
    private readonly CabWork _work;
    private readonly DriverCalls _driver;

    public CabGrain(Dispatcher dispatcher)
    {
        _dispatcher = dispatcher;
        _store = new CabStore(dispatcher, GrainContext.GrainId);
        _work = new CabWork(dispatcher, _store);
        _driver = new DriverCalls(dispatcher, _store, _work);
    }

    public async Task<Result<CabView>> Report(CabReport report)
    {
        var plan = await _work.Current();
        var result = await Answer(await _driver.Report(this.GetPrimaryKeyString(), plan, report));
        return result with { Created = plan is null && result.Value is not null };
    }

    public async Task<Result<CabView>> Confirm(StopConfirmation confirmation) =>
        await _work.Current() is { } plan ? await Answer(await _driver.Confirm(plan, confirmation)) : Refusals.NotFound("cab");

    public async Task<CabView?> Get() => (await _store.Load())?.ToView(_dispatcher.City, _dispatcher.Now);

    public async Task<IReadOnlyList<Position>> Path() => Present(await _store.Load())?.ToPath(_dispatcher.City) ?? [];

    public async Task<bool> Offer(Offer offer)
    {
        var taken = await _work.Take(offer);
        if (await _store.Publish() is null)
        {
            DeactivateOnIdle();
        }

        return taken;
    }

    public async Task Wake(string zone)
    {
        await _work.Current();
        await _store.Publish(zone);
    }

    public async Task Reconcile(string ride, Claim claim)
    {
        _store.Remember(ride, null);
        await _work.Current();
        var plan = await _store.Publish();
        if (plan?.Find(ride)?.ClaimNumber != claim.Number && !await _store.Owes(ride))
        {
            await _work.GiveBack(ride, claim);
        }
    }

    public async Task HeadTo(Place place)
    {
        if (Present(await _work.Current()) is { } plan && Rebalancing.IsSpare(plan))
        {
            await _store.Save(plan with { HeadTo = place, Version = plan.Version + 1 });
        }

        await _store.Publish();
    }

    public async Task Expire()
    {
        if (await _store.Load() is not { } plan || (!plan.HasDriver() && plan.Stops.Length == 0 && await _store.TryDelete()))
        {
            DeactivateOnIdle();
        }
    }

    private CabPlan? Present(CabPlan? plan) => plan?.At(_dispatcher.Now, _dispatcher.City.Travel);

    private async Task<Result<CabView>> Answer(Refusal? refusal)
    {
        var plan = await _store.Publish();
        return refusal is null && plan is not null
            ? plan.ToView(_dispatcher.City, _dispatcher.Now)
            : refusal ?? Refusals.NotFound("cab");
    }
}
