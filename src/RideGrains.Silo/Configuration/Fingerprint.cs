using System.Security.Cryptography;

namespace RideGrains.Silo.Configuration;

/// <summary>The settings on which the silos of a cluster must agree. Files count by their content, wherever they lie.</summary>
internal sealed record Fingerprint(Dictionary<string, string> Values)
{
    private static readonly string[] Sections = ["Prices:", "Matching:", "Dispatch:", "City:", "Learning:"];

    public static Fingerprint Of(Settings settings)
    {
        var values = SettingList.Of(settings)
            .Where(setting => Sections.Any(section => setting.Key.StartsWith(section, StringComparison.Ordinal)))
            .ToDictionary();
        values["City:Network"] = Digest(settings.City.Network);
        values["City:Zones"] = Digest(settings.City.Zones);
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

    private static string Digest(string? path)
    {
        if (path is null)
        {
            return SettingValue.None;
        }

        var files = Directory.Exists(path)
            ? Directory.GetFiles(path, "nodes.*").Concat(Directory.GetFiles(path, "edges.*")).Order(StringComparer.Ordinal).ToArray()
            : [path];
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files)
        {
            using var stream = File.OpenRead(file);
            digest.AppendData(SHA256.HashData(stream));
        }

        return "content " + Convert.ToHexStringLower(digest.GetHashAndReset(), 0, 8);
    }
}
