using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using RideGrains.Core;
using RideGrains.Dispatch;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Pricing;

/// <summary>
/// Keeps a store in one currency. Its totals, pay and changed prices are bare numbers, which another currency would misread. A
/// store that names no currency is in dollars.
/// </summary>
public static class CurrencyGuard
{
    private static readonly GrainId Prices = GrainId.Create(GrainType.Create("prices"), GrainIdKeyExtensions.CreateIntegerKey(0));
    private static readonly GrainId Policy = GrainId.Create(GrainType.Create("policy"), GrainIdKeyExtensions.CreateIntegerKey(0));

    /// <summary>Checks the store as the silo starts, before it takes calls. For a store that outlives its silo.</summary>
    public static ISiloBuilder AddCurrencyGuard(this ISiloBuilder silo) =>
        silo.AddStartupTask(Check, ServiceLifecycleStage.ApplicationServices + 1);

    /// <exception cref="BadInputException">The store has been used in another currency than that of the settings.</exception>
    private static async Task Check(IServiceProvider provider, CancellationToken cancellation)
    {
        var services = provider.GetRequiredService<GrainServices>();
        var configured = services.Prices.City.Currency;
        var stored = await Record(services).Load() ?? Currency.Dollar;
        if (stored == configured)
        {
            return;
        }

        if (await HasBeenUsed(services))
        {
            throw new BadInputException(
                $"The stored amounts are in {stored}, and Prices:Currency is {configured}. A store keeps its currency: "
                    + $"set {stored} again, or start with an empty store, such as a new --data-dir."
            );
        }

        await Save(services, configured);
    }

    private static StoredRecord<Currency> Record(GrainServices services) => services.Record<Currency>(Prices, "currency");

    private static async Task<bool> HasBeenUsed(GrainServices services)
    {
        var zones = await new ZoneReportStore(services, Policy).Zones();
        var prices = await services.Record<PriceOverrides>(Prices, "prices").Load();
        return zones.Count > 0 || prices?.ChangedAt is not null;
    }

    private static async Task Save(GrainServices services, Currency currency)
    {
        var record = Record(services);
        try
        {
            await record.Load();
            await record.Save(currency);
        }
        catch (InconsistentStateException)
        {
            // Silos that start together all write it.
            if (await record.Load() != currency)
            {
                throw;
            }
        }
    }
}
