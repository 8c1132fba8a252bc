using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Cabs;

/// <summary>The occupied run that a cab is on, from a pickup into an empty cab until it is empty again.</summary>
/// <param name="PaidCents">The driver's pay already charged to riders who have left.</param>
public sealed record Run(Waypoint Start, Waypoint LastStop, long PaidCents)
{
    /// <summary>The last stop or change of course.</summary>
    public Waypoint LastTurn { get; init; } = LastStop;

    /// <summary>What the map gives for the run up to <see cref="LastTurn"/>.</summary>
    public Leg Planned { get; init; }

    /// <summary>The part of the run up to <see cref="LastStop"/> that is over the cap on pay.</summary>
    public Leg Unpaid { get; init; }

    /// <summary>Whether a rider has left who was booked at another tariff, so that no one tariff gives the run's pay.</summary>
    public bool HasMixedTariffs { get; init; }

    public Run TurningAt(City city, Waypoint turn) => After(city.Travel.Between(LastTurn.Place, turn.Place), turn);

    /// <param name="planned">What the map gives for the way from the last turn to the stop.</param>
    internal Run StoppingAt(PayCap cap, Leg planned, Waypoint stop)
    {
        var run = After(planned, stop);
        return run with { LastStop = stop, Unpaid = cap.Excess(stop.Since(Start), run.Planned) };
    }

    private Run After(Leg planned, Waypoint turn) =>
        this with
        {
            LastTurn = turn,
            Planned = planned.IsReachable() ? Planned + planned : Planned,
        };
}

/// <summary>The most time and distance that a run is paid for: a multiple of what was planned, plus an allowance.</summary>
public sealed record PayCap(double Factor = 1.5, double ExtraSeconds = 300, double ExtraMetres = 1000)
{
    internal static PayCap None { get; } = new(ExtraSeconds: double.PositiveInfinity, ExtraMetres: double.PositiveInfinity);

    internal Leg Excess(Leg driven, Leg planned) =>
        new(
            Math.Max(0, driven.Metres - (Factor * planned.Metres + ExtraMetres)),
            Math.Max(0, driven.Seconds - (Factor * planned.Seconds + ExtraSeconds))
        );
}
