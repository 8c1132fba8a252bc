using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Ledger.Exports;

/// <summary>Each cab's completed rides, fares and pay. Amounts of rides that no cab had go under the empty name.</summary>
internal sealed class DriverTotals
{
    private readonly SortedDictionary<string, Totals> _byCab = new(StringComparer.Ordinal);

    public IReadOnlyDictionary<string, Totals> ByCab => _byCab;

    public Currency Currency { get; private set; } = Currency.Dollar;

    public void Add(LedgerRow row)
    {
        if (!row.IsFinished)
        {
            return;
        }

        Currency = row.Currency;
        var cab = row.Cab ?? "";
        Add(cab, new Totals { Served = row.Phase == RidePhase.Completed ? 1 : 0, FareCents = row.FareCents ?? 0 });
        foreach (var part in row.PayByCab is [] ? [new CabPay(cab, row.DriverPayCents ?? 0)] : row.PayByCab)
        {
            Add(part.Cab, new Totals { DriverPayCents = part.Cents });
        }
    }

    private void Add(string cab, Totals more)
    {
        if (more is not { Served: 0, FareCents: 0, DriverPayCents: 0 })
        {
            _byCab[cab] = _byCab.TryGetValue(cab, out var totals) ? totals + more : more;
        }
    }
}
