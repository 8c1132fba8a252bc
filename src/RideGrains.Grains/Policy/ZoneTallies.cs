using System.Globalization;
using Orleans.Storage;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Policy;

/// <summary>The zones that have reported, in the order of their first call.</summary>
internal sealed record ZoneRoll(IReadOnlyList<string> Zones);

/// <summary>
/// Each zone's latest report for the open day, in a small record of its own, so that the usual call writes a few hundred
/// bytes however many zones there are. Records are named by place on the roll, which keeps zone ids out of storage keys.
/// </summary>
internal sealed class ZoneTallies(IGrainStorage storage, GrainId grain)
{
    private readonly Stored<ZoneRoll> _roll = new(storage, grain, "policy-zones");
    private readonly Dictionary<string, Stored<ZoneReport>> _records = [];

    public async ValueTask<IReadOnlyList<string>> Zones()
    {
        var zones = (await _roll.Load())?.Zones ?? [];
        for (var place = _records.Count; place < zones.Count; place++)
        {
            _records.Add(zones[place], new(storage, grain, string.Create(CultureInfo.InvariantCulture, $"policy-zone-{place}")));
        }

        return zones;
    }

    /// <summary>A zone's record. A new zone is put on the roll first.</summary>
    public async ValueTask<Stored<ZoneReport>> Of(string zone)
    {
        var zones = await Zones();
        if (!_records.ContainsKey(zone))
        {
            await _roll.Save(new ZoneRoll([.. zones, zone]));
            await Zones();
        }

        return _records[zone];
    }

    /// <summary>The book with every report that is held for its day.</summary>
    public async Task<DayBook> AddTo(DayBook book)
    {
        var zones = await Zones();
        var reports = await Task.WhenAll(zones.Select(zone => _records[zone].Load().AsTask()));
        foreach (var (zone, report) in zones.Zip(reports))
        {
            book = report?.Day == book.Day ? book.With(zone, report.Totals) : book;
        }

        return book;
    }
}
