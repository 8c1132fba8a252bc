using System.Security.Cryptography;
using RideGrains.Data.Zones;
using RideGrains.Dispatch;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Configuration;

/// <summary>The settings on which the silos of a cluster must agree. Files count by their content, wherever they lie.</summary>
public sealed record RulesFingerprint(Dictionary<string, string> Values)
{
    private static readonly string[] Sections = ["Prices:", "Matching:", "Dispatch:", "City:", "Learning:"];

    /// <summary>Zero in a fingerprint of the first two releases.</summary>
    public ProtocolRange Protocols { get; init; }

    /// <summary>The names of the values that are not the build's defaults.</summary>
    public string[] Changed { get; init; } = [];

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

        var defaults = SettingList.Of(new Settings());
        var changed = values.Keys.Where(name => values[name] != defaults.GetValueOrDefault(name, SettingValue.None));
        return new RulesFingerprint(values) { Protocols = ProtocolRange.ThisBuild, Changed = [.. changed] };
    }

    /// <summary>
    /// Empty when they agree. A setting that only one build knows agrees while it has its default, so that upgrades can roll.
    /// </summary>
    public IReadOnlyList<string> DifferencesFrom(RulesFingerprint cluster)
    {
        if (!Protocols.Overlaps(cluster.Protocols))
        {
            return ["its silos are of a build that this one cannot run beside"];
        }

        var shared = Values.Keys.Intersect(cluster.Values.Keys);
        var differing = shared.Union(Changed).Union(cluster.Changed).Where(name => ValueOf(name) != cluster.ValueOf(name));
        return [.. differing.Select(name => $"{name} is {ValueOf(name)} here and {cluster.ValueOf(name)} there")];
    }

    private static string HashOf(string? path) =>
        path is null ? SettingValue.None : Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)), 0, 16);

    private string ValueOf(string name) => Values.GetValueOrDefault(name, "unknown");
}
