using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>The changes to a plan that a ride must agree to first: taking it on, and boarding it.</summary>
internal sealed class CabWork(Dispatcher dispatcher, CabStore store)
{
    /// <summary>False while a ride may have agreed to a pickup that the cab has not stored, as in a new activation.</summary>
    private bool _pickupsStored;

    /// <summary>The plan once everything that the clock has made due is done; null for an unknown cab.</summary>
    public async Task<CabPlan?> Current()
    {
        var (city, now) = (dispatcher.City, dispatcher.Now);
        if (await store.Load() is not { } plan)
        {
            return null;
        }

        if (!_pickupsStored && plan.HasDriver())
        {
            plan = await FinishPickup(plan);
        }

        if (Duty.SilentAt(city, plan) <= now)
        {
            plan = await SignOff(plan);
        }

        while (Duty.SelfServiceAt(city, plan) <= now && StopService.NextStopAt(city, plan) is { } time)
        {
            plan = await ServeNext(plan, time < now ? time : now);
        }

        return plan;
    }

    public Task<CabPlan> SignOff(CabPlan plan)
    {
        var (rest, givenBack) = Duty.SignOff(plan.At(dispatcher.Now, dispatcher.City.Travel));
        return store.Save(rest, givenBack);
    }

    /// <summary>
    /// Claims the riders and then stores the plan. A crash in between leaves claims that no cab holds; the riders are still in
    /// their zones' pools, and the zones have those claims reconciled.
    /// </summary>
    public async Task<bool> Take(Offer offer)
    {
        var (city, now) = (dispatcher.City, dispatcher.Now);
        var plan = await Current() ?? (offer.Appears ? offer.NewCab(city, now) : null);
        if (plan is null || Guarantee.Consider(city, plan.At(now, city.Travel), offer, out var accepted) != Breach.None)
        {
            return plan is not null && offer.Bookings.All(booking => plan.Find(booking.Rider.Id) is not null);
        }

        var numbers = await Task.WhenAll(
            offer.Bookings.Select(booking => dispatcher.Ride(booking.Rider.Id).Claim(plan.Id, booking.Ticket))
        );
        var claims = offer
            .Bookings.Zip(numbers)
            .Where(pair => pair.Second is not null)
            .ToDictionary(pair => pair.First.Rider.Id, pair => pair.Second.GetValueOrDefault());
        if (claims.Count < numbers.Length)
        {
            await Task.WhenAll(claims.Select(claim => GiveBack(claim.Key, new Claim(plan.Id, claim.Value))));
            return false;
        }

        await store.Save(
            accepted with
            {
                Passengers = Array.ConvertAll(accepted.Passengers, passenger =>
                    claims.TryGetValue(passenger.Rider.Id, out var number) ? passenger with { ClaimNumber = number } : passenger
                ),
            }
        );
        await Current();
        return true;
    }

    /// <summary>Frees a ride from a claim that the plan does not hold.</summary>
    public Task<bool> GiveBack(string ride, Claim claim) =>
        dispatcher.Ride(ride).Tell(new Notice(ride, claim, 0, RidePhase.Waiting));

    /// <summary>Makes the next stop. The ride is asked before a pickup; if its cancellation came first, it is dropped instead.</summary>
    public async Task<CabPlan> ServeNext(CabPlan plan, DateTimeOffset time)
    {
        var served = StopService.ServeNext(dispatcher.City, plan, time);
        if (served.Stop.Kind == StopKind.Dropoff)
        {
            plan = await store.Save(served.Plan, [served.Notice], served.Stop);
            dispatcher.Announce(listener => listener.StopServed(served));
            return plan;
        }

        _pickupsStored = false;
        var boards = await dispatcher.Ride(served.Stop.Ride).Tell(served.Notice);
        plan = await store.Save(boards ? served.Plan : plan.Without(served.Stop.Ride) with { Anchor = served.Plan.Anchor });
        _pickupsStored = true;
        if (boards)
        {
            store.Remember(served.Stop.Ride, served.Notice);
            dispatcher.Announce(listener => listener.StopServed(served));
        }

        return plan;
    }

    /// <summary>Ends the ride of the next stop, a pickup at which nobody was waiting.</summary>
    public Task<CabPlan> NoShow(CabPlan plan, DateTimeOffset time)
    {
        var stop = plan.Stops[0];
        var notice = Notices.About(plan, plan.Passengers[plan.IndexOf(stop.Ride)], RidePhase.Cancelled);
        return store.Save(
            plan.Without(stop.Ride) with
            {
                Anchor = StopService.Arrival(dispatcher.City, plan, time),
            },
            [notice],
            stop
        );
    }

    /// <summary>
    /// Boards a rider whose pickup was cut short, before anything else can change the stops. A cab with no driver needs none of
    /// this: the stop is still due, so it is made again.
    /// </summary>
    private async Task<CabPlan> FinishPickup(CabPlan plan)
    {
        foreach (var passenger in plan.Passengers.Where(passenger => passenger.Boarded is null))
        {
            if (
                StopService.BringForward(dispatcher.City, plan, new Stop(passenger.Rider.Id, StopKind.Pickup)) is { } ready
                && await dispatcher.Ride(passenger.Rider.Id).Check(passenger.Booking.Ticket) is { BoardedAt: { } time } news
                && news.Claim == new Claim(plan.Id, passenger.ClaimNumber)
            )
            {
                return await ServeNext(ready, time);
            }
        }

        _pickupsStored = true;
        return plan;
    }
}
