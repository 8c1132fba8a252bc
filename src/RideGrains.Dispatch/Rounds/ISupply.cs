using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Riders who would start a run together, in the order that the matcher chose.</summary>
public sealed record Group(Booking[] Bookings, Stop[] Stops, double Profit);

/// <summary>Where new runs get their cabs, for one wave of one zone.</summary>
public interface ISupply
{
    /// <summary>The soonest that an empty cab could have a rider aboard, from now; infinite when none can.</summary>
    double ApproachSeconds(Booking booking);

    TimePrices Prices { get; }

    /// <summary>Whether a rider who waits for another round can count on a cab then, though others want cabs too.</summary>
    bool WillLast(Booking booking, int rivals);

    /// <summary>An offer for each group that a cab can serve.</summary>
    /// <param name="taken">Cabs that have an offer already.</param>
    List<Offer> Serve(IReadOnlyList<Group> groups, IReadOnlySet<string> taken);

    /// <summary>Why a rider could not be served.</summary>
    string ReasonFor(Booking booking);
}
