using RideGrains.Core.Matching;
using RideGrains.Dispatch;

namespace RideGrains.Studies.Sir;

/// <summary>The two readings of γ, in words.</summary>
public static class SirReadings
{
    public static IReadOnlyList<SirReading> All { get; } = [SirReading.PerDetour, SirReading.Absolute];

    /// <summary>As <c>--sir-reading</c> takes it.</summary>
    public static string Name(this SirReading reading) => reading == SirReading.PerDetour ? "per-detour" : "absolute";

    /// <summary>Completes "γ is".</summary>
    internal static string Meaning(this SirReading reading, Currency currency) =>
        reading == SirReading.PerDetour
            ? "the benefit per unit of added detour"
            : $"the least gain in {currency} of each rider aboard at each pickup, as the paper words it";
}
