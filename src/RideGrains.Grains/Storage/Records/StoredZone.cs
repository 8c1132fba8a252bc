using RideGrains.Dispatch.Zones;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredZone(
    long OldestPage,
    long NextPage,
    Dictionary<long, ulong> Open,
    Dictionary<long, ulong>? Unexpired,
    Dictionary<DateOnly, StoredTotals> Days,
    double? Theta,
    string[]? Cabs
)
{
    public static StoredZone Of(ZoneCheckpoint zone) =>
        new(
            zone.OldestPage,
            zone.NextPage,
            zone.Open,
            zone.Unexpired,
            zone.Days.ToDictionary(day => day.Key, day => StoredTotals.Of(day.Value)),
            zone.Theta,
            zone.Cabs.ToStored()
        );

    public ZoneCheckpoint ToModel() =>
        new()
        {
            OldestPage = OldestPage,
            NextPage = NextPage,
            Open = Open,
            Unexpired = Unexpired ?? [],
            Days = Days.ToDictionary(day => day.Key, day => day.Value.ToModel()),
            Theta = Theta,
            Cabs = Cabs ?? [],
        };
}

internal sealed record StoredPage(DateTimeOffset WrittenAt, string[]? Rides, string[]? Cabs)
{
    public static StoredPage Of(JournalPage page) => new(page.WrittenAt, page.Rides.ToStored(), page.Cabs.ToStored());

    public JournalPage ToModel() => new(WrittenAt, Rides ?? [], Cabs ?? []);
}
