using RideGrains.Dispatch;

namespace RideGrains.Grains.Pricing;

/// <summary>The side of the prices that silos use.</summary>
[Alias("ridegrains.internal-prices")]
public interface IInternalPricesGrain : IGrainWithIntegerKey
{
    [Alias("overrides")]
    Task<PriceOverrides> Overrides();
}
