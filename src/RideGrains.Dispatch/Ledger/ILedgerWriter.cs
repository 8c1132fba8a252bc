namespace RideGrains.Dispatch.Ledger;

/// <summary>How far through a zone's journal the ledger has every ride's final row.</summary>
/// <param name="NextPage">The first page that has not been gone through.</param>
/// <param name="Unrecorded">For each earlier page, the slots whose rides were still open then, as bits.</param>
public sealed record LedgerProgress(long NextPage, Dictionary<long, ulong> Unrecorded);

/// <summary>The ledger as the grains see it. A host without a ledger, such as a replay, supplies none.</summary>
public interface ILedgerWriter
{
    /// <summary>Has a row written soon. It never waits or throws, and the row may be lost.</summary>
    void WriteSoon(LedgerRow row);

    /// <summary>Returns once the rows are durable. Safe to repeat, and in any order.</summary>
    Task Write(IReadOnlyCollection<LedgerRow> rows);

    /// <summary>Page 0 for a zone that the ledger does not know.</summary>
    Task<LedgerProgress> ReadProgress(string zone);

    Task WriteProgress(string zone, LedgerProgress progress);
}
