using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A way to fit a rider into an itinerary: the pickup after one of its points and the drop-off after another.</summary>
/// <param name="Gain">The rise in the cab's profit.</param>
internal readonly record struct Insertion(Itinerary Itinerary, int PickupAfter, int DropoffAfter, double Gain, Delays Delays)
{
    public Offer ToOffer(Booking booking)
    {
        var plan = Itinerary.Plan;
        var stops = plan.StopsWith(booking.Rider.Id, PickupAfter, DropoffAfter);
        return new Offer(plan.Id, [booking], stops) { Joins = true };
    }
}
