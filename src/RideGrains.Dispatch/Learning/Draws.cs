namespace RideGrains.Dispatch.Learning;

/// <summary>
/// Random numbers that depend only on a seed and a key, so that neither row order nor thread count changes a result.
/// </summary>
public readonly record struct Draws(long Seed)
{
    /// <summary>An independent stream for one purpose or one rider.</summary>
    public Draws For(string key)
    {
        var draws = For(key.Length);
        foreach (var letter in key)
        {
            draws = draws.For(letter);
        }

        return draws;
    }

    /// <summary>An independent stream for one run, day or step.</summary>
    public Draws For(long key) => new((long)Mix(Mix((ulong)Seed) + (ulong)key));

    /// <summary>This stream's number, from 0 up to but excluding 1.</summary>
    public double Uniform() => (Mix((ulong)Seed) >> 11) / (double)(1UL << 53);

    /// <summary>This stream's whole number, from 0 up to but excluding the count.</summary>
    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>One step of SplitMix64.</summary>
    private static ulong Mix(ulong bits)
    {
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
