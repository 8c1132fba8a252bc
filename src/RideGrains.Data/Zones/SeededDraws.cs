namespace RideGrains.Data.Zones;

/// <summary>SplitMix64 numbers that depend only on a seed and a key, so that leaving out one row moves no other.</summary>
internal sealed class SeededDraws
{
    private ulong _state;

    public SeededDraws(int seed, string key)
    {
        _state = (ulong)seed;
        foreach (var letter in key)
        {
            _state = NextBits() ^ letter;
        }
    }

    /// <summary>From 0 to below 1.</summary>
    public double Next() => (NextBits() >> 11) / (double)(1UL << 53);

    private ulong NextBits()
    {
        _state += 0x9E3779B97F4A7C15;
        var bits = _state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
