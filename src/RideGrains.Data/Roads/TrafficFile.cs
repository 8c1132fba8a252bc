using System.IO.Compression;
using System.Text.Json;
using RideGrains.Core;
using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Patterns;
using RideGrains.Data.Files;
using RideGrains.Dispatch.TravelTimes;

namespace RideGrains.Data.Roads;

/// <summary>Fitted times by road and hour of the week, as they are stored. Renaming a property changes the format.</summary>
public sealed record TrafficFile
{
    private const string FormatName = "ridegrains-traffic";
    private const int LatestVersion = 1;
    private const long MaxBytes = 256 * InputFile.Mebibyte;
    private const double MaxWeight = 100;
    private const double MaxSpread = 10;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public string Format { get; } = FormatName;

    public int Version { get; } = LatestVersion;

    public required MapIdentity Map { get; init; }

    /// <summary>The clock that the hours of <see cref="Weights"/> are counted on.</summary>
    public required string TimeZone { get; init; }

    /// <inheritdoc cref="Traffic.Spread"/>
    public required double Spread { get; init; }

    /// <summary>For the start of each hour from Monday 00:00, the weight of each pattern.</summary>
    public required double[][] Weights { get; init; }

    /// <summary>The time of each road by which paths are chosen, in the order of the map's roads.</summary>
    public required double[] UsualSeconds { get; init; }

    /// <summary>For each speed pattern, the seconds of each road.</summary>
    public required double[][] Patterns { get; init; }

    public static TrafficFile Read(string path)
    {
        using var input = InputFile.Open(path, MaxBytes);
        try
        {
            using var document = JsonDocument.Parse(input.Content);
            CheckHeader(document.RootElement);
            var file = document.Deserialize<TrafficFile>(Json)!;
            file.CheckNumbers();
            return file;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or InvalidDataException)
        {
            var cause = error is InvalidDataException ? error.Message : "it is not one, or it is damaged or cut short.";
            throw new BadInputException(
                $"{input.Name} cannot be used as a traffic file: {cause} `ridegrains traffic fit` makes one.",
                error
            );
        }
    }

    /// <summary>Writes JSON, gzipped when the name ends in <c>.gz</c>.</summary>
    public void Write(string path)
    {
        using var file = OutputFile.Create(path);
        var isPacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using var packer = isPacked ? new GZipStream(file.BaseStream, CompressionLevel.Optimal, leaveOpen: true) : null;
        JsonSerializer.Serialize(packer ?? file.BaseStream, this, Json);
    }

    /// <param name="usual">The map at <see cref="UsualSeconds"/>.</param>
    internal Traffic ToTraffic(RoadTravel usual, TimeZoneInfo zone) => new WeeklyTraffic(usual, Patterns, Weights, zone, Spread);

    private static void CheckHeader(JsonElement root)
    {
        if (!root.TryGetProperty("format", out var format) || !format.ValueEquals(FormatName))
        {
            throw new JsonException();
        }

        if (!root.TryGetProperty("version", out var stated) || !stated.TryGetInt32(out var version) || version < 1)
        {
            throw new JsonException();
        }

        if (version > LatestVersion)
        {
            throw new InvalidDataException($"it has version {version}, and this build reads up to version {LatestVersion}.");
        }
    }

    private static bool IsRow(double[]? row, int length, double most) =>
        row is not null && row.Length == length && Array.TrueForAll(row, value => value >= 0 && value <= most);

    private static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new InvalidDataException(rule);
        }
    }

    private void CheckNumbers()
    {
        Require(Spread is >= 0 and <= MaxSpread, $"its spread must be from 0 to {MaxSpread}.");
        Require(Patterns.Length is >= 1 and <= RoadPatterns.MaxPatterns, $"it needs 1 to {RoadPatterns.MaxPatterns} patterns.");
        Require(
            Patterns.Append(UsualSeconds).All(AreRoadTimes),
            $"usualSeconds and each pattern need a time for each of {Map.Roads} roads, neither negative nor of many days."
        );
        Require(
            Weights.Length == WeekClock.HoursPerWeek && Array.TrueForAll(Weights, AreHourWeights),
            $"each of {WeekClock.HoursPerWeek} hours needs a weight from 0 to {MaxWeight} for each pattern, not all 0."
        );
    }

    private bool AreRoadTimes(double[] row) => IsRow(row, Map.Roads, Road.MaxLength) && row.Sum() <= RoadPatterns.MaxTotalSeconds;

    private bool AreHourWeights(double[] row) => IsRow(row, Patterns.Length, MaxWeight) && row.Sum() > 0;
}
