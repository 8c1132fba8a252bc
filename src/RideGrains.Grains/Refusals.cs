using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains;

/// <summary>The refusals and field checks that several grains have in common. A check gives null when all is well.</summary>
internal static class Refusals
{
    public static Refusal IdInUse { get; } =
        Conflict("id_in_use", "A different ride was booked with this id.") with
        {
            Field = "id",
        };

    public static Refusal PoolFull { get; } =
        new()
        {
            Kind = RefusalKind.Overloaded,
            Reason = "pool_full",
            Detail = "Too many riders are waiting in this zone.",
        };

    public static Refusal LedgerUnavailable { get; } =
        new()
        {
            Kind = RefusalKind.Overloaded,
            Reason = "unavailable",
            Detail = "The ledger did not answer. The call has taken effect elsewhere, and is safe to repeat.",
        };

    public static Refusal Invalid(string field, string problem) =>
        new()
        {
            Kind = RefusalKind.Invalid,
            Reason = "invalid_field",
            Field = field,
            Detail = $"{field} {problem}.",
        };

    public static Refusal Unservable(string reason, string field, string detail) =>
        new()
        {
            Kind = RefusalKind.Unservable,
            Reason = reason,
            Field = field,
            Detail = detail,
        };

    public static Refusal Conflict(string reason, string detail) =>
        new()
        {
            Kind = RefusalKind.Conflict,
            Reason = reason,
            Detail = detail,
        };

    public static Refusal NotFound(string what) =>
        new()
        {
            Kind = RefusalKind.NotFound,
            Reason = "not_found",
            Detail = $"There is no {what} with this id.",
        };

    public static Refusal Of(RideConflict conflict) =>
        conflict switch
        {
            RideConflict.AlreadyPickedUp => Conflict("already_picked_up", "The rider has been picked up."),
            RideConflict.AlreadyRejected => Conflict("already_rejected", "The ride was rejected, so there is nothing to cancel."),
            RideConflict.AlreadyFinished => Conflict("already_finished", "The ride has ended."),
            RideConflict.NotFinished => Conflict("not_finished", "A ride can be adjusted or erased only once it has ended."),
            RideConflict.NotCalledUp => Conflict("too_early", "A reservation gets its cab only shortly before its window."),
            RideConflict.FareAbovePromise => Invalid("fare", "must not be above the fare that the rider was promised"),
            RideConflict.TooManyAdjustments => Conflict(
                "too_many_adjustments",
                $"A ride can be adjusted at most {RideStepsByOperator.MaxAdjustments} times."
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(conflict)),
        };

    public static Refusal OffNetwork(string field, Position position, ITravelModel travel)
    {
        var looksSwapped = travel.Snap(new GeoPoint(position.Lon, position.Lat)) is not null;
        var hint = looksSwapped ? "; its latitude and longitude look swapped" : "";
        return Unservable("off_network", field, $"{field} is too far from every road of the network{hint}.");
    }

    public static Refusal? CheckId(string? id, string field = "id") =>
        Identifier.ProblemWith(id) is { } problem ? Invalid(field, problem) : null;

    public static Refusal? CheckPosition(string field, Position? position) =>
        position switch
        {
            null => Invalid(field, "is required"),
            { Lat: not (>= -90 and <= 90) } => Invalid($"{field}.lat", "must be from -90 to 90"),
            { Lon: not (>= -180 and <= 180) } => Invalid($"{field}.lon", "must be from -180 to 180"),
            _ => null,
        };
}
