using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Sir;

/// <summary>One minute's riders: who is a customer, who pools, and who is won over by the promise of SIR-γ.</summary>
internal sealed class RiderResponse
{
    public const double CustomerShare = 0.6;

    // The discount whose strength s is 1.
    private const double ReferenceTheta = 40;
    private const double ReferenceMinimum = 0.1;

    // The promise's appeal is (c_in / CInScale) × (PlainSirAppeal + γ).
    private const double CInScale = 380;
    private const double PlainSirAppeal = 0.01;

    /// <summary>A rider who is not a customer is half as easy to win.</summary>
    private const double NonCustomerFactor = 0.5;

    private readonly Draws[] _draws;

    /// <summary>For each rider, s / α: the discount's strength against their dislike of detours.</summary>
    private readonly double[] _readiness;

    public RiderResponse(Batch batch, Draws draws)
    {
        var discount = batch.Rules.Discount;
        var relativeSlope = SlopeOf(discount.ThetaDegrees) / SlopeOf(ReferenceTheta);
        var strength = relativeSlope * (discount.Minimum / ReferenceMinimum);
        _draws = [.. batch.Riders.Select(rider => draws.For(rider.Id))];
        _readiness = [.. batch.Riders.Select(rider => rider.Pool && strength > 0 ? strength / rider.DetourSensitivity : 0)];
        Customers = [.. _draws.Select(draw => draw.For("customer").Uniform() < CustomerShare)];
        Pooling = [.. _draws.Select((draw, rider) => Customers[rider] && draw.For("pools").Uniform() < _readiness[rider])];
    }

    /// <summary>Who rides with the provider before SIR, in the batch's order.</summary>
    public bool[] Customers { get; }

    /// <summary>Who pools before SIR.</summary>
    public bool[] Pooling { get; }

    /// <summary>Gives everyone who does not pool yet a chance to. Every c_in meets the same draws, so curves compare.</summary>
    public void WinOver(bool[] pooling, int realisation, double gamma, double cIn)
    {
        var appeal = cIn / CInScale * (PlainSirAppeal + gamma);
        for (var rider = 0; rider < pooling.Length; rider++)
        {
            if (!pooling[rider])
            {
                var chance = Math.Min(1, appeal * _readiness[rider]) * (Customers[rider] ? 1 : NonCustomerFactor);
                var draw = _draws[rider].For(realisation).For(BitConverter.DoubleToInt64Bits(gamma));
                pooling[rider] = draw.Uniform() < chance;
            }
        }
    }

    /// <summary>How many of those who pool were not customers before SIR.</summary>
    public int CountNewCustomers(bool[] pooling) => pooling.Where((pools, rider) => pools && !Customers[rider]).Count();

    private static double SlopeOf(double theta) =>
        new DiscountPolicy(theta, minimum: 0).DiscountFor(new Detour(Distance: 1, Time: 0));
}
