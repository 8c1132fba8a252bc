using RideGrains.Core.Pricing;

namespace RideGrains.Core.Matching.Search;

/// <summary>What the searches need to know about a rider, worked out once.</summary>
/// <param name="Pickup">An index into <see cref="MatchingProblem.Places"/>, as is <paramref name="Dropoff"/>.</param>
/// <param name="SoloPay">The driver's pay for carrying this rider alone.</param>
/// <param name="FareCeiling">The fare with no detour.</param>
/// <param name="Refund">What the rider gets back for each metre and second beyond the direct trip.</param>
/// <param name="Credit">
/// What the rider adds to the bound on a group's saving: the solo pay, plus the refund rate over the direct trip, since the
/// bound charges that rate for the whole ride.
/// </param>
internal readonly record struct RiderTerms(
    int Pickup,
    int Dropoff,
    int Seats,
    double SoloPay,
    double FareCeiling,
    Rate Refund,
    double Credit
)
{
    public static RiderTerms Of(Rider rider, int pickup, int dropoff, Tariff tariff)
    {
        var soloPay = tariff.DriverPay(rider.Direct);
        var refund = Rate.OfRefund(rider);
        var credit = soloPay + refund.Over(rider.Direct);
        return new RiderTerms(pickup, dropoff, rider.Seats, soloPay, rider.FareFor(Detour.None), refund, credit);
    }
}
