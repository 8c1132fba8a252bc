using System.Runtime.InteropServices;
using System.Security.Cryptography;
using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Patterns;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>
/// Traffic that repeats each week. Cabs keep to the paths that are usually fastest, and the time along them blends a few speed
/// patterns by the hour. So at some hours another way, through a third place, can be a little quicker.
/// </summary>
public sealed class WeeklyTraffic : Traffic
{
    /// <summary>If a leg's time fell by more in an hour of the week, a cab could arrive earlier by leaving later.</summary>
    private const double MaxHourlyFallSeconds = 3600 / WeekClock.FastestRate;

    private readonly RoadTravel _usual;
    private readonly IPatternTimes _times;
    private readonly WeeklyWeights _weights;
    private readonly WeekClock _clock;

    /// <summary>Adds up the patterns along all paths, on all cores.</summary>
    /// <param name="patterns">For each of up to seven patterns, the seconds of each road.</param>
    /// <param name="weights">For the start of each hour from Monday 00:00, a weight for each pattern, none negative.</param>
    public WeeklyTraffic(
        RoadTravel usual,
        IReadOnlyList<double[]> patterns,
        IReadOnlyList<double[]> weights,
        TimeZoneInfo zone,
        double? spread = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Count, WeekClock.HoursPerWeek);
        var roads = RoadPatterns.Pack(usual.Network, patterns);
        _usual = usual;
        _times = usual.Table is { } paths ? new PatternTable(usual.Network, paths, roads) : new AreaRatios(usual.Network, roads);
        _weights = new WeeklyWeights(weights);
        _clock = new WeekClock(zone);
        Spread = spread;
        Fingerprint = Hash([.. patterns, .. weights, [spread ?? 0]]);
    }

    public override ITravelModel Usual => _usual;

    public override double? Spread { get; }

    public override string Fingerprint { get; }

    public override ITravelModel At(DateTimeOffset time) =>
        new BlendedTravel(_usual, _times, _weights, _clock.HourOfWeek(time), MaxHourlyFallSeconds);

    private string Hash(double[][] rows)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Convert.FromHexString(_usual.Network.Fingerprint));
        Array.ForEach(rows, row => hash.AppendData(MemoryMarshal.AsBytes(row.AsSpan())));
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }
}
