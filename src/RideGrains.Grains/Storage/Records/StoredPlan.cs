using RideGrains.Core.Matching;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredPlan(
    string Id,
    int Seats,
    int? Wheelchairs,
    DateTimeOffset? ShiftEndsAt,
    StoredWaypoint Anchor,
    long Revision,
    long Version,
    DateTimeOffset? HeardAt,
    bool OnDuty,
    StoredPassenger[]? Passengers,
    StoredStop[]? Stops,
    StoredPlace? HeadTo,
    StoredRun? Run,
    bool IsBoarding,
    StoredWhereabouts? Whereabouts
)
{
    public static StoredPlan Of(CabPlan plan) =>
        new(
            plan.Id,
            plan.Seats,
            plan.Wheelchairs == 0 ? null : plan.Wheelchairs,
            plan.ShiftEndsAt,
            StoredWaypoint.Of(plan.Anchor),
            plan.Revision,
            plan.Version,
            plan.HeardAt,
            plan.OnDuty,
            plan.Passengers.ToStored(StoredPassenger.Of),
            plan.Stops.ToStored(StoredStop.Of),
            StoredPlace.Of(plan.HeadTo),
            plan.Run is { } run ? StoredRun.Of(run) : null,
            plan.IsBoarding,
            plan.HasDriver() ? StoredWhereabouts.Of(plan.Whereabouts) : null
        );

    public CabPlan ToModel() =>
        new(Id, Seats, Anchor.ToModel())
        {
            Wheelchairs = Wheelchairs ?? 0,
            ShiftEndsAt = ShiftEndsAt,
            Revision = Revision,
            Version = Version,
            HeardAt = HeardAt,
            OnDuty = OnDuty,
            Passengers = Passengers.ToModels(passenger => passenger.ToModel()),
            Stops = Stops.ToModels(stop => stop.ToModel()),
            HeadTo = HeadTo?.ToModel(),
            Run = Run?.ToModel(),
            IsBoarding = IsBoarding,
            Whereabouts = Whereabouts?.ToModel() ?? Dispatch.Cabs.Whereabouts.Unknown,
        };
}

internal sealed record StoredWaypoint(StoredPlace Place, DateTimeOffset Time, double OdometerMetres)
{
    public static StoredWaypoint Of(Waypoint waypoint) =>
        new(StoredPlace.Of(waypoint.Place), waypoint.Time, waypoint.OdometerMetres);

    public Waypoint ToModel() => new(Place.ToModel(), Time, OdometerMetres);
}

internal sealed record StoredStop(string Ride, string Kind)
{
    private static readonly StoredWords<StopKind> Kinds = new((StopKind.Pickup, "pickup"), (StopKind.Dropoff, "dropoff"));

    public static StoredStop Of(Stop stop) => new(stop.Ride, Kinds.WordOf(stop.Kind));

    public Stop ToModel() => new(Ride, Kinds.ValueOf(Kind));
}

internal sealed record StoredRun(
    StoredWaypoint Start,
    StoredWaypoint LastStop,
    long PaidCents,
    StoredWaypoint LastTurn,
    StoredLeg Planned,
    StoredLeg Unpaid,
    bool HasMixedTariffs
)
{
    public static StoredRun Of(Run run) =>
        new(
            StoredWaypoint.Of(run.Start),
            StoredWaypoint.Of(run.LastStop),
            run.PaidCents,
            StoredWaypoint.Of(run.LastTurn),
            StoredLeg.Of(run.Planned),
            StoredLeg.Of(run.Unpaid),
            run.HasMixedTariffs
        );

    public Run ToModel() =>
        new(Start.ToModel(), LastStop.ToModel(), PaidCents)
        {
            LastTurn = LastTurn.ToModel(),
            Planned = Planned.ToModel(),
            Unpaid = Unpaid.ToModel(),
            HasMixedTariffs = HasMixedTariffs,
        };
}
