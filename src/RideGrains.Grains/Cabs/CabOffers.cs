using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;
using RideGrains.Grains.Rides;

namespace RideGrains.Grains.Cabs;

/// <summary>Takes riders on.</summary>
internal sealed class CabOffers(GrainServices services, CabStore store, CabStops stops)
{
    /// <summary>
    /// Claims the riders and then stores the plan. A crash in between leaves claims that no cab holds; the riders are still in
    /// their zones' pools, and the zones have those claims reconciled.
    /// </summary>
    public async Task<OfferAnswer> Consider(Offer offer)
    {
        var city = services.City;
        var now = services.Now;
        var plan = await stops.AdvanceToNow() ?? (offer.CreatesCab ? offer.NewCab(city, now) : null);
        if (plan is null)
        {
            return OfferAnswer.Refused;
        }

        var verdict = Guarantee.Judge(city, plan.TurningAt(now, city), offer);
        if (!verdict.IsAccepted)
        {
            var isRepeat = offer.Bookings.All(booking => plan.Find(booking.Rider.Id) is not null);
            return isRepeat ? OfferAnswer.Taken : OfferAnswer.Refused;
        }

        var claims = await ClaimRiders(offer);
        if (claims.Count < offer.Bookings.Length)
        {
            await Task.WhenAll(claims.Select(claim => Disown(claim.Key, claim.Value)));
            return OfferAnswer.Refused;
        }

        var taken = verdict.Plan.Changing(
            passenger => claims.ContainsKey(passenger.Rider.Id),
            passenger => passenger with { ClaimNumber = claims[passenger.Rider.Id].Number, AssignedAt = now }
        );
        var wasIdle = plan.HasDriver() && plan.Stops.Length == 0;
        await store.Save(wasIdle ? Positions.WithProgressNoted(taken, now) : taken);
        await stops.AdvanceToNow();
        return OfferAnswer.Taken;
    }

    /// <summary>Frees a ride from a claim that the plan does not hold.</summary>
    public Task Disown(string ride, Claim claim) => services.Ride(ride).Update(PassengerUpdates.Disowning(ride, claim));

    /// <summary>The claims that were granted, by ride.</summary>
    private async Task<Dictionary<string, Claim>> ClaimRiders(Offer offer)
    {
        Task<ClaimAnswer> ClaimRide(Booking booking) =>
            services.Ride(booking.Rider.Id).Claim(new ClaimRequest(offer.Cab, booking.Ticket, offer.Handover));

        var answers = await Task.WhenAll(offer.Bookings.Select(ClaimRide));
        var granted = offer.Bookings.Zip(answers).Where(pair => pair.Second.IsGranted);
        return granted.ToDictionary(pair => pair.First.Rider.Id, pair => new Claim(offer.Cab, pair.Second.Number));
    }
}
