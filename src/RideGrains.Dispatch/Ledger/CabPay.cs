using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Ledger;

/// <summary>One cab's part of the pay for a ride.</summary>
public readonly record struct CabPay(string Cab, long Cents)
{
    /// <summary>
    /// Each cab that broke down keeps what it had earned, as far as the total goes, and the last cab gets the rest. So the parts
    /// add up, whatever an operator has set the total to. Empty unless a cab broke down with the rider aboard.
    /// </summary>
    /// <param name="lastCab">Null when no other cab came.</param>
    public static CabPay[] Divide(long? totalCents, HistoryEntry[] history, string? lastCab)
    {
        var breakdowns = Array.FindAll(history, entry => entry is { Event: HistoryEvents.Breakdown, DriverPayCents: not null });
        if (totalCents is not { } rest || breakdowns.Length == 0)
        {
            return [];
        }

        Dictionary<string, long> parts = [];
        foreach (var breakdown in breakdowns)
        {
            var part = Math.Min(rest, breakdown.DriverPayCents!.Value);
            parts[breakdown.Cab!] = parts.GetValueOrDefault(breakdown.Cab!) + part;
            rest -= part;
        }

        var last = lastCab ?? breakdowns[^1].Cab!;
        parts[last] = parts.GetValueOrDefault(last) + rest;
        return [.. parts.Select(part => new CabPay(part.Key, part.Value)).OrderBy(part => part.Cab, StringComparer.Ordinal)];
    }
}
