using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// Adds riders to a wave's offers to large cabs, one insertion at a time. A wave makes one offer to a cab, so a minibus would
/// otherwise drive off half empty from a crowd.
/// </summary>
internal sealed class Filling(City city, NearbyCabs cabs, TimePrices prices, DateTimeOffset now)
{
    /// <summary>Whether a cab has more seats than a matcher can fill.</summary>
    public static bool IsLarge(int seats) => seats > RideRules.MaxCapacity;

    /// <summary>The same offers in the same order, some of them with more riders.</summary>
    /// <param name="unplaced">Riders who are in no offer.</param>
    public List<Offer> Fill(List<Offer> offers, List<JoinCandidate> unplaced)
    {
        var filling = unplaced.Count == 0 ? [] : ToLargeCabs(offers);
        Dictionary<string, Offer> enlarged = [];
        while (filling.Count > 0 && unplaced.Count > 0)
        {
            // A cab that takes nobody now takes nobody later.
            filling = AddOneRiderEach(filling, unplaced);
            filling.ForEach(cab => enlarged[cab.Offer.Cab] = cab.Offer);

            var placedIds = filling.Select(cab => cab.Newest.Rider.Id).ToHashSet();
            unplaced = unplaced.FindAll(rider => !placedIds.Contains(rider.Booking.Rider.Id));
        }

        return offers.ConvertAll(offer => enlarged.GetValueOrDefault(offer.Cab, offer));
    }

    private List<OfferedCab> ToLargeCabs(List<Offer> offers)
    {
        List<OfferedCab> offered = [];
        foreach (var offer in offers)
        {
            var plan = offer.CreatesCab ? offer.NewCab(city, now) : cabs.Find(offer.Cab)?.Plan;
            if (plan is not null && IsLarge(plan.Seats))
            {
                offered.Add(new OfferedCab(plan, offer, Guarantee.Judge(city, plan, offer), offer.Bookings[^1]));
            }
        }

        return offered;
    }

    /// <summary>The cabs that have taken one more rider.</summary>
    private List<OfferedCab> AddOneRiderEach(List<OfferedCab> filling, List<JoinCandidate> unplaced)
    {
        var withOffersTaken = new CabIndex([.. filling.Select(cab => new CabSnapshot(cab.Verdict.Plan))]);
        var joining = new Joining(city, new NearbyCabs(city, now, [withOffersTaken]), prices, now);
        List<OfferedCab> enlarged = [];
        foreach (var join in joining.OffersFor(unplaced))
        {
            var cab = filling.First(cab => cab.Offer.Cab == join.Cab);
            var offer = cab.Offer with { Bookings = [.. cab.Offer.Bookings, .. join.Bookings], Stops = join.Stops };
            var plan = offer.CreatesCab ? offer.NewCab(city, now) : cab.Plan;
            var verdict = Guarantee.Judge(city, plan, offer);
            if (verdict.IsAccepted)
            {
                enlarged.Add(new OfferedCab(plan, offer, verdict, join.Bookings[0]));
            }
        }

        return enlarged;
    }

    /// <param name="Plan">Without the offer.</param>
    /// <param name="Newest">The rider who was last added to the offer.</param>
    private sealed record OfferedCab(CabPlan Plan, Offer Offer, Verdict Verdict, Booking Newest);
}
