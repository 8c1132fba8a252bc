using RideGrains.Contracts;
using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Cabs;

/// <summary>Checks the fields of what a driver sends. Each gives the refusal, or null when all is well.</summary>
internal static class DriverChecks
{
    private const int MaxPositions = 100;

    public static Refusal? Check(CabReport? report) =>
        report switch
        {
            null => Refusals.Invalid("report", "is required"),
            { Seats: < 1 or > CabSize.MaxSeats } => Refusals.Invalid("seats", $"must be from 1 to {CabSize.MaxSeats}"),
            { Wheelchairs: < 0 or > CabSize.MaxSeats } => Refusals.Invalid(
                "wheelchairs",
                $"must be from 0 to {CabSize.MaxSeats}"
            ),
            _ => CheckOptional(report.Position),
        };

    public static Refusal? Check(StopConfirmation? confirmation)
    {
        if (string.IsNullOrEmpty(confirmation?.Ride))
        {
            return Refusals.Invalid("ride", "is required");
        }

        return Enum.IsDefined(confirmation.Type)
            ? CheckOptional(confirmation.Position)
            : Refusals.Invalid("type", "must be pickup, dropoff or no_show");
    }

    public static Refusal? Check(PositionBatch? batch)
    {
        if (batch?.Positions is not { Count: >= 1 and <= MaxPositions } positions)
        {
            return Refusals.Invalid("positions", $"must hold from 1 to {MaxPositions} positions");
        }

        var refusals = positions.Select(
            (timed, index) => Refusals.CheckPosition($"positions[{index}].position", timed?.Position)
        );
        return refusals.FirstOrDefault(refusal => refusal is not null);
    }

    public static Refusal? Check(DeclinedRide? declined) =>
        string.IsNullOrEmpty(declined?.Ride) ? Refusals.Invalid("ride", "is required") : null;

    public static Refusal? Check(BreakdownReport? report) => CheckOptional(report?.Position);

    private static Refusal? CheckOptional(Position? position) =>
        position is null ? null : Refusals.CheckPosition("position", position);
}
