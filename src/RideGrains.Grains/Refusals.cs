using RideGrains.Contracts;
using RideGrains.Core.Travel;
using RideGrains.Dispatch;

namespace RideGrains.Grains;

/// <summary>The refusals and field checks that rides and cabs have in common.</summary>
internal static class Refusals
{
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

    public static Refusal? CheckId(string id) => Identifier.ProblemWith(id) is { } problem ? Invalid("id", problem) : null;

    public static Refusal? CheckPosition(string field, Position? position) =>
        position switch
        {
            null => Invalid(field, "is required"),
            { Lat: not (>= -90 and <= 90) } => Invalid($"{field}.lat", "must be from -90 to 90"),
            { Lon: not (>= -180 and <= 180) } => Invalid($"{field}.lon", "must be from -180 to 180"),
            _ => null,
        };

    public static Refusal OffNetwork(string field, Position position, ITravelModel travel) =>
        Unservable(
            "off_network",
            field,
            travel.Snap(new GeoPoint(position.Lon, position.Lat)) is null
                ? $"{field} is too far from every road of the network."
                : $"{field} is too far from every road of the network; its latitude and longitude look swapped."
        );
}
