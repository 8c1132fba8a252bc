using System.Runtime.InteropServices;
using System.Security.Cryptography;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.TravelTimes;

/// <summary>Traffic that repeats each week: a few speed patterns, blended by weights that change linearly from hour to hour.</summary>
public sealed class WeeklyTraffic : Traffic
{
    /// <summary>No leg's time may fall by more in an hour of the week, or a cab could arrive earlier by leaving later.</summary>
    private const double MaxFallSeconds = 3600 / WeekClock.FastestRate;

    private readonly RoadTravel _usual;
    private readonly SpeedPattern[] _patterns;
    private readonly double[][] _weights;
    private readonly WeekClock _clock;

    /// <param name="patterns">One map with different times. The first gives the paths, and is the <see cref="Usual"/> model.</param>
    /// <param name="weights">For the start of each hour from Monday 00:00, a weight for each pattern, none negative.</param>
    public WeeklyTraffic(IReadOnlyList<RoadTravel> patterns, IReadOnlyList<double[]> weights, TimeZoneInfo zone, double? spread)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Count, WeekClock.HoursPerWeek);
        _usual = patterns[0];
        _patterns = [.. patterns.Select(roads => roads.Pattern)];
        _weights = [.. weights.Select(hour => hour.ToArray())];
        _clock = new WeekClock(zone);
        Spread = spread;
        Fingerprint = Hash();
        EaseSteepFalls();
    }

    public override ITravelModel Usual => _usual;

    public override double? Spread { get; }

    public override string Fingerprint { get; }

    public override ITravelModel At(DateTimeOffset time)
    {
        var hourOfWeek = _clock.HourOfWeek(time);
        var hour = (int)hourOfWeek;
        var before = _weights[hour];
        var after = _weights[(hour + 1) % WeekClock.HoursPerWeek];
        var weights = new double[_patterns.Length];
        for (var pattern = 0; pattern < weights.Length; pattern++)
        {
            weights[pattern] = double.Lerp(before[pattern], after[pattern], hourOfWeek - hour);
        }

        return new BlendedTravel(_usual, _patterns, weights);
    }

    /// <summary>Lets a jam clear more slowly where even the longest leg could otherwise be overtaken. Weights only rise.</summary>
    private void EaseSteepFalls()
    {
        var longest = Array.ConvertAll(_patterns, pattern => pattern.Costs.LongestSeconds());
        var calmHours = 0;
        for (var hour = 0; calmHours < WeekClock.HoursPerWeek; hour = (hour + 1) % WeekClock.HoursPerWeek)
        {
            var before = _weights[hour];
            var after = _weights[(hour + 1) % WeekClock.HoursPerWeek];
            var falls = before.Zip(after, (from, to) => Math.Max(0, from - to)).ToArray();
            var fallSeconds = falls.Zip(longest, (fall, seconds) => fall * seconds).Sum();
            if (fallSeconds <= MaxFallSeconds)
            {
                calmHours++;
                continue;
            }

            // Easing a little more than is needed makes each step a real one, so that the loop ends.
            var shareKept = 0.99 * MaxFallSeconds / fallSeconds;
            for (var pattern = 0; pattern < after.Length; pattern++)
            {
                after[pattern] += falls[pattern] * (1 - shareKept);
            }

            calmHours = 0;
        }
    }

    private string Hash()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var numbers in _patterns.Select(pattern => pattern.RoadSeconds).Concat(_weights).Append([Spread ?? 0]))
        {
            hash.AppendData(MemoryMarshal.AsBytes(numbers.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }
}
