using System.Collections;
using Microsoft.Extensions.Configuration;
using RideGrains.Core;

namespace RideGrains.Configuration;

/// <summary>Settings from one source.</summary>
/// <param name="Describe">Names a setting, given by its full path, as its author wrote it.</param>
public sealed record SettingLayer(IConfiguration Values, Func<string, string> Describe)
{
    public const string Section = "RideGrains";
    private const string VariablePrefix = Section + "__";
    private const long MaxFileBytes = 1 << 20;

    /// <param name="key">The path below the <c>RideGrains</c> section.</param>
    public static SettingLayer Of(string key, string value, string origin) =>
        new(InMemory([new($"{Section}:{key}", value)]), _ => origin);

    /// <summary>One of the files in <c>silo-config</c> beside the executable.</summary>
    public static SettingLayer Shipped(string name) =>
        FromFile(Path.Combine(AppContext.BaseDirectory, "silo-config", name + ".json"));

    public static SettingLayer FromFile(string path)
    {
        var layer = new SettingLayer(ReadJson(path), key => $"{key} in {path}");
        var stray = layer
            .Values.GetChildren()
            .FirstOrDefault(child => child.Key.ToUpperInvariant() is not ("RIDEGRAINS" or "LOGGING"));
        return stray is null
            ? layer
            : throw new BadInputException($"Unknown section {layer.Describe(stray.Key)}. Settings go under \"{Section}\".");
    }

    public static SettingLayer FromEnvironment(IDictionary variables) =>
        new(
            InMemory(
                variables
                    .Keys.Cast<string>()
                    .Where(name =>
                        name.StartsWith(VariablePrefix, StringComparison.OrdinalIgnoreCase)
                        || name.StartsWith("Logging__", StringComparison.OrdinalIgnoreCase)
                    )
                    .Order(StringComparer.Ordinal)
                    .DistinctBy(name => name.ToUpperInvariant())
                    .Select(name =>
                        KeyValuePair.Create(name.Replace("__", ":", StringComparison.Ordinal), (string?)variables[name])
                    )
            ),
            key => key.Replace(":", "__", StringComparison.Ordinal) + " in the environment"
        );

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
            return file.CanSeek && file.Length > MaxFileBytes
                ? throw new BadInputException($"The settings file {path} is larger than 1 MiB.")
                : new ConfigurationBuilder().AddJsonStream(file).Build();
        }
        catch (Exception error) when (error is System.Text.Json.JsonException or FormatException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot read the settings file {path}: {error.Message}", error);
        }
    }
}
