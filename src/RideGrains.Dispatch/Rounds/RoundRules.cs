using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>
/// The shape of a round. In the sharing waves a zone also matches its neighbours' riders, and commits only shared cabs. In the
/// closing waves it keeps to its own riders, and sends off or rejects those who cannot wait for another round.
/// </summary>
public static class RoundRules
{
    public const int SharingWaves = 3;
    public const int Waves = SharingWaves + 2;

    /// <summary>The largest batch. A larger pool is cut by place, so a round's work grows in step with demand.</summary>
    public const int MaxBatch = 600;

    /// <summary>Without a wait limit, a rider whom no cab can take is still rejected after this long.</summary>
    public const double GiveUpSeconds = 1800;

    /// <summary>A live round runs a little after its time; deadlines keep this much in hand.</summary>
    private const double LatenessSeconds = 3;

    private const double TypicalMetresPerSecond = 6;
    private const double FarthestCabMetres = 8000;

    public static bool IsClosing(int wave) => wave >= SharingWaves;

    /// <summary>Whether a round has any use for the cabs that exist already.</summary>
    public static bool UsesCabs(City city) => city.Dispatch.Fleet || city.Dispatch.Joining;

    /// <summary>A fleet always needs the neighbours' cabs; otherwise a large pool has partners enough of its own.</summary>
    public static bool NeedsNeighbours(City city, int wave, int waiting) =>
        city.Dispatch.Fleet || (!IsClosing(wave) && waiting < MaxBatch / 2);

    /// <summary>Whether a rider left until the next round could still be picked up by a cab that needs this long.</summary>
    public static bool CanWaitAnotherRound(City city, Booking booking, DateTimeOffset now, double approachSeconds) =>
        booking.SecondsLeft(now)
        >= city.Dispatch.RoundSeconds + LatenessSeconds + approachSeconds + city.Margin.PaddingFor(approachSeconds);

    /// <summary>How far past its border a zone looks.</summary>
    public static double ReachMetres(City city)
    {
        // With no wait limit, riders twice as far apart still share.
        var waitLimit = city.Rules.MaxWaitSeconds;
        var toRiders = city.Dispatch.ReachMetres * (waitLimit is null ? 2 : 1);
        if (!city.Dispatch.Fleet || toRiders <= 0)
        {
            return toRiders;
        }

        // A fleet's cabs matter for as far as they can drive within the wait limit.
        var toCabs = Math.Min(FarthestCabMetres, TypicalMetresPerSecond * (waitLimit ?? double.PositiveInfinity));
        return Math.Max(toRiders, toCabs);
    }
}
