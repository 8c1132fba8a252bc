using RideGrains.Contracts;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Ledger.Rides;

/// <summary>A ride's status in the table, in exports and in the names of events. The words never change.</summary>
public static class StatusWords
{
    private static readonly Entry[] Entries =
    [
        new(RidePhase.Waiting, RideStatus.Scheduled, "scheduled"),
        new(RidePhase.Waiting, RideStatus.Waiting, "waiting"),
        new(RidePhase.Assigned, RideStatus.Assigned, "assigned"),
        new(RidePhase.Aboard, RideStatus.Aboard, "aboard"),
        new(RidePhase.Completed, RideStatus.Completed, "completed"),
        new(RidePhase.Cancelled, RideStatus.Cancelled, "cancelled"),
        new(RidePhase.Rejected, RideStatus.Rejected, "rejected"),
    ];

    public static IReadOnlyList<string> All { get; } = Array.ConvertAll(Entries, entry => entry.Word);

    internal static string WordOf(LedgerRow row) => EntryOf(row).Word;

    internal static RideStatus StatusOf(LedgerRow row) => EntryOf(row).Status;

    internal static bool IsScheduled(string word) => Entries.First(entry => entry.Word == word).IsScheduled;

    internal static RidePhase PhaseOf(string word) => Entries.First(entry => entry.Word == word).Phase;

    private static Entry EntryOf(LedgerRow row) =>
        Entries.First(entry => entry.Phase == row.Phase && entry.IsScheduled == row.IsScheduled);

    private sealed record Entry(RidePhase Phase, RideStatus Status, string Word)
    {
        public bool IsScheduled => Status == RideStatus.Scheduled;
    }
}
