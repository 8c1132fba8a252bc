using RideGrains.Core.Travel;

namespace RideGrains.Core.Matching;

/// <summary>What the γ of <see cref="SirRule"/> measures.</summary>
public enum SirReading
{
    /// <summary>Benefit per unit of added detour, as a share of the solo fare.</summary>
    PerDetour,

    /// <summary>The amount that each rider aboard gains at each pickup. Above 0 it refuses even a match with no detour.</summary>
    Absolute,
}

/// <summary>A rider's distance-wise detour (δ) and unrounded fare at one stage of a route.</summary>
public readonly record struct Standing(double Detour, double Fare);

/// <summary>
/// Sequential individual rationality: no pickup leaves anyone aboard worse off, with a margin of γ. Stage k of a route is
/// that route with only its first k riders; each stage is compared with the one before.
/// </summary>
public sealed record SirRule(double Gamma = 0, SirReading Reading = SirReading.PerDetour)
{
    internal const double NoticeableDetour = 1e-6;
    private const double SlackDollars = 1e-9;

    /// <summary>The fall in a rider's disutility (fare + α × extra miles).</summary>
    internal static double Benefit(Rider rider, Standing before, Standing after)
    {
        var fareSaved = before.Fare - after.Fare;
        var rise = after.Detour - before.Detour;
        var costOfExtraMiles = rider.DetourSensitivity * rise * rider.Direct.Metres / Leg.MetresPerMile;
        return fareSaved - costOfExtraMiles;
    }

    /// <summary>Whether a rider who is aboard or boarding accepts one stage.</summary>
    /// <param name="boarding">True for the stage's newcomer, who starts from the direct trip and is owed no flat gain.</param>
    internal bool Allows(Rider rider, Standing before, Standing after, bool boarding)
    {
        var rise = after.Detour - before.Detour;
        if (Reading == SirReading.PerDetour)
        {
            return rise <= NoticeableDetour || Benefit(rider, before, after) >= Gamma * rider.SoloFare * rise - SlackDollars;
        }

        return Benefit(rider, before, after) >= (boarding ? 0 : Gamma) - SlackDollars;
    }
}
