using RideGrains.Core.Matching;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredRide(
    StoredRequest Request,
    StoredBooking Booking,
    Guid? Owner,
    string Phase,
    StoredClaim? Claim,
    int ClaimCount,
    StoredUpdate? Update,
    string? Reason,
    StoredFirstEtas? FirstEtas,
    StoredPunctuality? Punctuality,
    StoredEarlierTravel? EarlierTravel,
    string[]? Flags,
    StoredHistoryEntry[]? History,
    long? AdjustedFareCents,
    long? AdjustedPayCents,
    StoredReplacedTicket[]? ReplacedTickets,
    string? Reference,
    bool? Erased,
    long Revision
)
{
    private static readonly StoredWords<RidePhase> Phases = new(
        (RidePhase.Waiting, "waiting"),
        (RidePhase.Assigned, "assigned"),
        (RidePhase.Aboard, "aboard"),
        (RidePhase.Completed, "completed"),
        (RidePhase.Cancelled, "cancelled"),
        (RidePhase.Rejected, "rejected")
    );

    public static StoredRide Of(Ride ride) =>
        new(
            StoredRequest.Of(ride.Request),
            StoredBooking.Of(ride.Booking),
            ride.Owner,
            Phases.WordOf(ride.Phase),
            ride.Claim is { } claim ? StoredClaim.Of(claim) : null,
            ride.ClaimCount,
            ride.Update is { } update ? StoredUpdate.Of(update) : null,
            ride.Reason,
            StoredFirstEtas.Of(ride.FirstEtas),
            StoredPunctuality.Of(ride.Punctuality),
            ride.EarlierTravel is { } travel ? StoredEarlierTravel.Of(travel) : null,
            ride.Flags.ToStored(),
            ride.History.ToStored(StoredHistoryEntry.Of),
            ride.AdjustedFareCents,
            ride.AdjustedPayCents,
            ride.ReplacedTickets.ToStored(StoredReplacedTicket.Of),
            ride.Reference,
            ride.IsErased ? true : null,
            ride.Revision
        );

    public Ride ToModel() =>
        new(Request.ToModel(Booking.Rider.Id), Booking.ToModel())
        {
            Owner = Owner,
            Phase = Phases.ValueOf(Phase),
            Claim = Claim?.ToModel(),
            ClaimCount = ClaimCount,
            Update = Update?.ToModel(),
            Reason = Reason,
            FirstEtas = FirstEtas?.ToModel(),
            Punctuality = Punctuality?.ToModel(),
            EarlierTravel = EarlierTravel?.ToModel(),
            Flags = Flags ?? [],
            History = History.ToModels(entry => entry.ToModel()),
            AdjustedFareCents = AdjustedFareCents,
            AdjustedPayCents = AdjustedPayCents,
            ReplacedTickets = ReplacedTickets.ToModels(ticket => ticket.ToModel()),
            Reference = Reference,
            IsErased = Erased ?? false,
            Revision = Revision,
        };
}

internal sealed record StoredRequest(
    StoredPoint Pickup,
    StoredPoint Dropoff,
    int Seats,
    int? Wheelchairs,
    bool? Pool,
    double? DetourSensitivity,
    DateTimeOffset? PickupAt,
    DateTimeOffset? ArriveBy
)
{
    public static StoredRequest Of(Trip trip) =>
        new(
            StoredPoint.Of(trip.Pickup),
            StoredPoint.Of(trip.Dropoff),
            trip.Seats,
            trip.Wheelchairs == 0 ? null : trip.Wheelchairs,
            trip.Pool,
            trip.DetourSensitivity,
            trip.PickupAt,
            trip.ArriveBy
        );

    public Trip ToModel(string id) =>
        new(id, default, Pickup.ToModel(), Dropoff.ToModel())
        {
            Seats = Seats,
            Wheelchairs = Wheelchairs ?? 0,
            Pool = Pool,
            DetourSensitivity = DetourSensitivity,
            PickupAt = PickupAt,
            ArriveBy = ArriveBy,
        };
}

internal sealed record StoredEarlierTravel(
    StoredRider BookedRider,
    DateTimeOffset PickedUpAt,
    int LastClaim,
    double Metres,
    long DriverPayCents,
    bool Shared,
    StoredStage[]? Stages
)
{
    public static StoredEarlierTravel Of(EarlierTravel travel) =>
        new(
            StoredRider.Of(travel.BookedRider),
            travel.PickedUpAt,
            travel.LastClaim,
            travel.Metres,
            travel.DriverPayCents,
            travel.Shared,
            travel.Stages.ToStored(StoredStage.Of)
        );

    public EarlierTravel ToModel() =>
        new(
            BookedRider.ToModel(),
            PickedUpAt,
            LastClaim,
            Metres,
            DriverPayCents,
            Shared,
            Stages.ToModels(stage => stage.ToModel())
        );
}

internal sealed record StoredHistoryEntry(
    DateTimeOffset Time,
    string Event,
    string? Cab,
    string? By,
    string? Note,
    StoredPoint? Position,
    long? FareCents,
    long? DriverPayCents
)
{
    public static StoredHistoryEntry Of(HistoryEntry entry) =>
        new(
            entry.Time,
            entry.Event,
            entry.Cab,
            entry.By,
            entry.Note,
            entry.Position is { } point ? StoredPoint.Of(point) : null,
            entry.FareCents,
            entry.DriverPayCents
        );

    public HistoryEntry ToModel() =>
        new(Time, Event)
        {
            Cab = Cab,
            By = By,
            Note = Note,
            Position = Position?.ToModel(),
            FareCents = FareCents,
            DriverPayCents = DriverPayCents,
        };
}

internal sealed record StoredReplacedTicket(StoredTicket Ticket, StoredTotals Outcome)
{
    public static StoredReplacedTicket Of(ReplacedTicket replaced) =>
        new(StoredTicket.Of(replaced.Ticket), StoredTotals.Of(replaced.Outcome));

    public ReplacedTicket ToModel() => new(Ticket.ToModel(), Outcome.ToModel());
}
