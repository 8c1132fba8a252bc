using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

public sealed record Rejection(Booking Booking, string Reason);

/// <summary>What a zone should do in one wave. No rider or cab is in two offers.</summary>
/// <param name="Unsettled">Whether another wave could still place some of the zone's riders in shared cabs.</param>
public sealed record WaveDecision(Offer[] Offers, Rejection[] Rejections, bool Unsettled)
{
    /// <summary>The pickups of this round's new riders who need a cab now and got none.</summary>
    public Place[] Unmet { get; init; } = [];
}

/// <summary>
/// The shape of a round. In the sharing waves a zone also matches its neighbours' riders, and commits only shared cabs. In the
/// closing waves it keeps to its own riders, and sends off or rejects those who cannot wait for another round.
/// </summary>
public static class Round
{
    public const int SharingWaves = 3;
    public const int Waves = SharingWaves + 2;

    /// <summary>Without a wait limit, a rider whom no cab can take is still rejected after this long.</summary>
    public const double GiveUpSeconds = 1800;

    /// <summary>A live round runs a little after its time; deadlines keep this much in hand.</summary>
    private const double LatenessSeconds = 3;

    public static bool IsClosing(int wave) => wave >= SharingWaves;

    /// <summary>Whether a round has any use for the cabs that exist already.</summary>
    public static bool UsesCabs(City city) => city.Dispatch.Fleet || city.Dispatch.Joining;

    /// <summary>Whether a wave needs the neighbours. A fleet always does; otherwise a large pool has partners enough of its own.</summary>
    public static bool LooksAround(City city, int wave, int waiting) =>
        city.Dispatch.Fleet || (!IsClosing(wave) && waiting < Grouping.MaxBatch / 2);

    /// <summary>Whether a rider left until the next round could still be picked up by a cab that needs this long.</summary>
    public static bool CanWaitAnother(City city, Booking booking, DateTimeOffset now, double approachSeconds) =>
        booking.SecondsLeft(now) >= city.Dispatch.RoundSeconds + LatenessSeconds + approachSeconds;

    /// <summary>How far a zone looks. A fleet's cabs matter for as far as they can drive within the wait limit, and with no such limit
    /// riders twice as far apart still share.</summary>
    public static double ReachMetres(City city)
    {
        const double MetresPerSecond = 6,
            FarthestMetres = 8000;
        var reach = city.Dispatch.ReachMetres * (city.Rules.MaxWaitSeconds is null ? 2 : 1);
        return city.Dispatch.Fleet && reach > 0
            ? Math.Max(reach, Math.Min(FarthestMetres, MetresPerSecond * city.Rules.MaxWaitSeconds ?? FarthestMetres))
            : reach;
    }
}
