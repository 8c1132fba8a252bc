using RideGrains.Core.Travel;
using RideGrains.Data.Zones;
using RideGrains.Dispatch;

namespace RideGrains.Configuration;

/// <summary>The settings on which the silos of a cluster must agree. Files count by their content, wherever they lie.</summary>
public sealed record Fingerprint(Dictionary<string, string> Values)
{
    private static readonly string[] Sections = ["Prices:", "Matching:", "Dispatch:", "City:", "Learning:"];

    public static Fingerprint Of(Settings settings, ITravelModel? travel = null, IZoneMap? zones = null)
    {
        var values = SettingList
            .Of(settings)
            .Where(setting => Sections.Any(section => setting.Key.StartsWith(section, StringComparison.Ordinal)))
            .ToDictionary();
        values["City:Network"] = (travel as RoadTravel)?.Network.Fingerprint ?? SettingValue.None;
        values["City:Zones"] = (zones as PolygonZones)?.Fingerprint() ?? SettingValue.None;
        return new Fingerprint(values);
    }

    /// <summary>Null when they agree. A setting that only one build knows is left out, so that upgrades can roll.</summary>
    public string? DifferenceFrom(Fingerprint cluster)
    {
        var differences = Values
            .Where(ours => cluster.Values.GetValueOrDefault(ours.Key, ours.Value) != ours.Value)
            .Select(ours => $"{ours.Key} is {ours.Value} here and {cluster.Values[ours.Key]} there");
        return string.Join("; ", differences) is { Length: > 0 } text ? text : null;
    }
}
