using RideGrains.Contracts;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Ledger.Rides;

/// <summary>A ride's status in the table, in exports and in the names of events. The words never change.</summary>
public static class StatusWords
{
    private static readonly Entry[] Entries =
    [
        new(RidePhase.Waiting, RideStatus.Waiting, "waiting"),
        new(RidePhase.Assigned, RideStatus.Assigned, "assigned"),
        new(RidePhase.Aboard, RideStatus.Aboard, "aboard"),
        new(RidePhase.Completed, RideStatus.Completed, "completed"),
        new(RidePhase.Cancelled, RideStatus.Cancelled, "cancelled"),
        new(RidePhase.Rejected, RideStatus.Rejected, "rejected"),
    ];

    public static IReadOnlyList<string> All { get; } = Array.ConvertAll(Entries, entry => entry.Word);

    internal static string WordOf(RidePhase phase) => Entries.First(entry => entry.Phase == phase).Word;

    internal static RideStatus StatusOf(RidePhase phase) => Entries.First(entry => entry.Phase == phase).Status;

    internal static RidePhase PhaseOf(string word) => Entries.First(entry => entry.Word == word).Phase;

    private sealed record Entry(RidePhase Phase, RideStatus Status, string Word);
}
