using System.Collections;
using Microsoft.Extensions.Configuration;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>Settings from one source.</summary>
/// <param name="Describe">Names a setting, given by its full path, as its author wrote it.</param>
public sealed record SettingLayer(IConfiguration Values, Func<string, string> Describe)
{
    internal const string Section = "RideGrains";
    private const long MaxFileBytes = 1 << 20;
    private static readonly string[] KnownSections = [Section, "Logging"];

    /// <param name="key">The path below the <c>RideGrains</c> section.</param>
    public static SettingLayer Of(string key, string value, string origin) =>
        new(InMemory([new($"{Section}:{key}", value)]), _ => origin);

    /// <summary>One of the files in <c>silo-config</c> beside the executable.</summary>
    internal static SettingLayer Shipped(string name) =>
        FromFile(Path.Combine(AppContext.BaseDirectory, "silo-config", name + ".json"));

    internal static SettingLayer FromFile(string path)
    {
        var layer = new SettingLayer(ReadJson(path), key => $"{key} in {path}");
        foreach (var section in layer.Values.GetChildren())
        {
            if (!KnownSections.Contains(section.Key, StringComparer.OrdinalIgnoreCase))
            {
                throw new BadInputException($"Unknown section {layer.Describe(section.Key)}. Settings go under \"{Section}\".");
            }
        }

        return layer;
    }

    internal static SettingLayer FromEnvironment(IDictionary variables)
    {
        // Of two names that differ only in case, the same one wins every time.
        var names = variables.Keys.Cast<string>().Where(IsOurVariable).Order(StringComparer.Ordinal);
        var distinctNames = names.Distinct(StringComparer.OrdinalIgnoreCase);
        var values = distinctNames.ToDictionary(ToKey, name => (string?)variables[name]);
        return new SettingLayer(InMemory(values), key => $"{ToVariable(key)} in the environment");
    }

    private static bool IsOurVariable(string name) =>
        KnownSections.Any(section => name.StartsWith($"{section}__", StringComparison.OrdinalIgnoreCase));

    private static string ToKey(string variable) => variable.Replace("__", ":", StringComparison.Ordinal);

    private static string ToVariable(string key) => key.Replace(":", "__", StringComparison.Ordinal);

    private static IConfiguration InMemory(IEnumerable<KeyValuePair<string, string?>> values) =>
        new ConfigurationBuilder().AddInMemoryCollection(values).Build();

    private static IConfiguration ReadJson(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException($"There is no settings file at '{path}'.");
        }

        try
        {
            using var file = File.OpenRead(path);
            if (file.CanSeek && file.Length > MaxFileBytes)
            {
                throw new BadInputException($"The settings file {path} is larger than 1 MiB.");
            }

            return new ConfigurationBuilder().AddJsonStream(file).Build();
        }
        catch (Exception error) when (error is System.Text.Json.JsonException or FormatException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the settings file {path}: {error.Message}", error);
        }
    }
}
