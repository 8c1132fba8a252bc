using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>Where new runs get their cabs, for one wave of one zone.</summary>
internal interface ICabSupply
{
    TimePrices Prices { get; }

    /// <summary>The soonest that an empty cab could have a rider aboard, from now; infinite when none can.</summary>
    double ApproachSeconds(Booking booking);

    /// <summary>Whether a rider who waits for another round can count on a cab then, though others want cabs too.</summary>
    bool WillHaveCabNextRound(Booking booking, int rivals);

    /// <summary>
    /// Whether plenty of cabs, and one more for each rival, could still be there early in a reservation's window.
    /// </summary>
    bool HasCabsToSpare(Booking booking, int rivals);

    /// <summary>An offer for each run that a cab can serve.</summary>
    /// <param name="taken">Cabs that have an offer already.</param>
    List<Offer> OffersFor(IReadOnlyList<NewRun> runs, IReadOnlySet<string> taken);

    /// <summary>Why a rider could not be served: one of <see cref="Reasons"/>.</summary>
    string RejectionReason(Booking booking);
}
