using System.Globalization;
using CsCheck;

namespace RideGrains.Testing;

/// <summary>Cases for property tests that are the same in every run. CsCheck's own seed fixes only the first.</summary>
public static class Seeded
{
    /// <summary>RIDEGRAINS_CASES asks for another number, to search further.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count = 100) =>
        Enumerable
            .Range(
                0,
                int.TryParse(Environment.GetEnvironmentVariable("RIDEGRAINS_CASES"), CultureInfo.InvariantCulture, out var asked)
                    ? asked
                    : count
            )
            .Select(seed => generator.Generate(new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15), null, out _));
}
