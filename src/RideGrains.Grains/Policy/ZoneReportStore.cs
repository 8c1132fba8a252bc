using System.Globalization;
using RideGrains.Dispatch.Learning;
using RideGrains.Grains.Storage;

namespace RideGrains.Grains.Policy;

/// <summary>The zones that have reported, in the order of their first call.</summary>
internal sealed record ZoneList(IReadOnlyList<string> Zones);

/// <summary>
/// Each zone's latest report for the open day, in a small record of its own, so that the usual call writes a few hundred
/// bytes however many zones there are. Records are named by place in the list, which keeps zone ids out of storage keys.
/// </summary>
internal sealed class ZoneReportStore(GrainServices services, GrainId grain)
{
    private readonly StoredRecord<ZoneList> _list = services.Record<ZoneList>(grain, "policy-zones");
    private readonly Dictionary<string, StoredRecord<ZoneReport>> _records = [];

    public async ValueTask<IReadOnlyList<string>> Zones()
    {
        var zones = (await _list.Load())?.Zones ?? [];
        for (var place = _records.Count; place < zones.Count; place++)
        {
            var name = string.Create(CultureInfo.InvariantCulture, $"policy-zone-{place}");
            _records.Add(zones[place], services.Record<ZoneReport>(grain, name));
        }

        return zones;
    }

    /// <summary>A new zone is put on the list first.</summary>
    public async ValueTask<StoredRecord<ZoneReport>> RecordOf(string zone)
    {
        var zones = await Zones();
        if (!_records.ContainsKey(zone))
        {
            await _list.Save(new ZoneList([.. zones, zone]));
            await Zones();
        }

        return _records[zone];
    }

    /// <summary>A day's results with every report that is held for it.</summary>
    public async Task<DayResults> AddTo(DayResults results)
    {
        var zones = await Zones();
        var reports = await Task.WhenAll(zones.Select(zone => _records[zone].Load().AsTask()));
        foreach (var (zone, report) in zones.Zip(reports))
        {
            if (report?.Day == results.Day)
            {
                results = results.With(zone, report.Totals);
            }
        }

        return results;
    }
}
