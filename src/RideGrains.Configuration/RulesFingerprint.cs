using System.Security.Cryptography;
using RideGrains.Data.Zones;
using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Configuration;

/// <summary>The settings on which the silos of a cluster must agree. Files count by their content, wherever they lie.</summary>
public sealed record RulesFingerprint(Dictionary<string, string> Values)
{
    /// <summary>
    /// Rises when the silos of a build cannot work beside those of the one before. The first build stated none.
    /// </summary>
    private const string Protocol = "2";

    private const string ProtocolKey = "Protocol";

    private static readonly string[] Sections = ["Prices:", "Matching:", "Dispatch:", "City:", "Learning:"];

    /// <summary>Whether a setting is a rule, and not a matter of hosting.</summary>
    public static bool Covers(string name) => Sections.Any(section => name.StartsWith(section, StringComparison.Ordinal));

    public static RulesFingerprint Of(Settings settings, Traffic? traffic = null, IZoneMap? zones = null)
    {
        var values = SettingList.Of(settings).Where(setting => Covers(setting.Key)).ToDictionary();
        values["City:Network"] = traffic?.Usual.Roads()?.Network.Fingerprint ?? SettingValue.None;
        values["City:Traffic"] = traffic?.Fingerprint ?? SettingValue.None;
        values["City:Zones"] = (zones as PolygonZones)?.Fingerprint() ?? SettingValue.None;
        values["City:ServiceAreas"] = HashOf(settings.City.ServiceAreas);
        values["City:Stops"] = HashOf(settings.City.Stops);
        values[ProtocolKey] = Protocol;
        return new RulesFingerprint(values);
    }

    /// <summary>Empty when they agree. A setting that only one build knows is left out, so that upgrades can roll.</summary>
    public IReadOnlyList<string> DifferencesFrom(RulesFingerprint cluster)
    {
        if (cluster.Values.GetValueOrDefault(ProtocolKey) != Protocol)
        {
            return ["its silos are of a build that this one cannot run beside"];
        }

        List<string> differences = [];
        foreach (var (name, ours) in Values)
        {
            if (cluster.Values.TryGetValue(name, out var theirs) && theirs != ours)
            {
                differences.Add($"{name} is {ours} here and {theirs} there");
            }
        }

        return differences;
    }

    private static string HashOf(string? path) =>
        path is null ? SettingValue.None : Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)), 0, 16);
}
