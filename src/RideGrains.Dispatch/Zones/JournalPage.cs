namespace RideGrains.Dispatch.Zones;

/// <summary>What a zone took charge of in one write. Pages are numbered without gaps and never rewritten.</summary>
/// <param name="Rides">By slot.</param>
/// <param name="Cabs">Cabs to look at when the page expires, because they may have left for good by then.</param>
public sealed record JournalPage(DateTimeOffset WrittenAt, string[] Rides, string[] Cabs)
{
    /// <summary>One for each bit of a mask in <see cref="ZoneCheckpoint.Open"/>.</summary>
    public const int Slots = 64;

    public const ulong AllSlots = ulong.MaxValue;

    public static ulong MaskOf(int slot) => 1UL << slot;

    /// <summary>The slots of a mask that hold a ride.</summary>
    public IEnumerable<int> SlotsIn(ulong mask) => Enumerable.Range(0, Rides.Length).Where(slot => (mask & MaskOf(slot)) != 0);
}
