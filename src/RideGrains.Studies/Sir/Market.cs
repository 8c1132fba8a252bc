using RideGrains.Core.Matching;
using RideGrains.Dispatch.Learning;

namespace RideGrains.Studies.Sir;

/// <summary>One minute's riders: who is a customer, who pools, and who is won over by the promise of SIR-γ.</summary>
internal sealed class Market
{
    public const double CustomerShare = 0.6;

    /// <summary>A rider outside the market is half as easy to win.</summary>
    private const double OutsiderFactor = 0.5;

    private readonly Draws[] _coins;

    /// <summary>For each rider, s / α: the discount's strength against their dislike of detours.</summary>
    private readonly double[] _readiness;

    public Market(Batch batch, Draws draws)
    {
        var discount = batch.Rules.Discount;
        var strength = discount.DistanceSlope / discount.WithTheta(40).DistanceSlope * (discount.Minimum / 0.1);
        _coins = [.. batch.Riders.Select(rider => draws.For(rider.Id))];
        _readiness = [.. batch.Riders.Select(rider => rider.Pool && strength > 0 ? strength / rider.DetourSensitivity : 0)];
        Customers = [.. _coins.Select(coin => coin.For("customer").Uniform() < CustomerShare)];
        Pooling = [.. _coins.Select((coin, rider) => Customers[rider] && coin.For("pools").Uniform() < _readiness[rider])];
    }

    /// <summary>Who rides with the provider before SIR, in the batch's order.</summary>
    public bool[] Customers { get; }

    /// <summary>Who pools before SIR.</summary>
    public bool[] Pooling { get; }

    /// <summary>Lets each rider who does not pool yet flip a coin. Every c_in meets the same coins, so curves compare cleanly.</summary>
    public void WinOver(bool[] pooling, int realisation, double gamma, double cIn)
    {
        var appeal = cIn / 380 * (0.01 + gamma);
        for (var rider = 0; rider < pooling.Length; rider++)
        {
            var chance = Math.Min(1, appeal * _readiness[rider]) * (Customers[rider] ? 1 : OutsiderFactor);
            pooling[rider] =
                pooling[rider] || _coins[rider].For(realisation).For(BitConverter.DoubleToInt64Bits(gamma)).Uniform() < chance;
        }
    }
}
