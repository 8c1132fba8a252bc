using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Rides;

/// <summary>A ride as clients see it.</summary>
internal static class RideViews
{
    public static RideView ToView(this Ride ride, City city)
    {
        var rider = ride.BookedRider();
        var currency = ride.Booking.Currency;
        var update = ride.Update;
        var earlierStages = ride.EarlierTravel?.Stages.Select(stage => stage.ToView(rider, currency)) ?? [];
        var stages = update?.Stages.Select(stage => stage.ToView(ride.Booking.Rider, currency)) ?? [];
        return new RideView
        {
            Id = rider.Id,
            Status = ride.IsScheduled() ? RideStatus.Scheduled : StatusOf(ride.Phase),
            Cab = update?.Claim.Cab,
            Fare = currency.FromCents(ride.FareCents()),
            FareCeiling = currency.Rounded(rider.FareCeiling()),
            SoloFare = currency.Rounded(rider.SoloFare),
            Theta = rider.Discount.ThetaDegrees,
            Pickup = rider.Pickup.Point.ToPosition(),
            Dropoff = rider.Dropoff.Point.ToPosition(),
            Seats = rider.Seats,
            Wheelchairs = rider.Wheelchairs,
            Pool = rider.Pool,
            Zone = ride.Booking.Ticket.Zone,
            BookedAt = ride.Booking.BookedAt,
            PickupWindow = ride.Booking.Reservation?.ToWindow(),
            ArriveBy = ride.Booking.Reservation?.ArriveBy,
            PickupEta = ride.Phase == RidePhase.Assigned ? update?.PickupAt : null,
            DropoffEta = ride.IsFinished() ? null : update?.DropoffAt,
            PickedUpAt = ride.PickedUpAt(),
            DroppedOffAt = ride.DroppedOffAt(),
            Reason = ride.Reason,
            SirHistory = earlierStages.Concat(stages).ToArray(),
            DriverPay = currency.FromCents(ride.DriverPayCents()),
            Receipt = ReceiptOf(ride, city),
            Flags = ride.Flags,
            History = Array.ConvertAll(ride.History, entry => ToView(entry, currency)),
            Reference = ride.Reference,
            Note = ride.Booking.Note,
            Erased = ride.IsErased,
            PickupStop = ride.Booking.Walks?.Pickup.ToView(),
            DropoffStop = ride.Booking.Walks?.Dropoff.ToView(),
            Currency = currency.Code,
        };
    }

    public static Quote ToQuote(this Rider rider, City city) =>
        new()
        {
            Currency = city.Currency.Code,
            SoloFare = city.Currency.Rounded(rider.SoloFare),
            FareCeiling = city.Currency.Rounded(rider.FareCeiling()),
            Theta = rider.Discount.ThetaDegrees,
            DiscountSlope = rider.DiscountSlope(),
            DirectMetres = Math.Round(rider.Direct.Metres, 1),
            DirectSeconds = Math.Round(rider.Direct.Seconds, 1),
            MaxWaitSeconds = rider.MaxWaitSeconds,
            MaxRideSeconds = rider.MaxRideSeconds(city.Rules) is { } seconds ? Math.Round(seconds, 1) : null,
            Pickup = rider.Pickup.Point.ToPosition(),
            Dropoff = rider.Dropoff.Point.ToPosition(),
        };

    public static PickupWindow ToWindow(this Reservation reservation) =>
        new() { From = reservation.OpensAt, To = reservation.ClosesAt };

    public static SirStage ToView(this Stage stage, Rider rider, Currency currency) =>
        new()
        {
            Time = stage.Time,
            Planned = stage.Planned,
            AddedDetour = AddedDetour(stage),
            FareBefore = currency.Rounded(stage.Before.Fare),
            FareAfter = currency.Rounded(stage.After.Fare),
            Benefit = currency.Rounded(stage.BenefitTo(rider)),
        };

    // Adding zero turns a negative zero into a plain one.
    private static double AddedDetour(Stage stage) => Math.Round(stage.After.Detour - stage.Before.Detour, 6) + 0.0;

    private static Receipt? ReceiptOf(Ride ride, City city)
    {
        var lines = FareLines.Of(city, ride);
        if (lines.Count == 0)
        {
            return null;
        }

        var currency = ride.Booking.Currency;
        var direct = ride.BookedRider().Direct;
        return new Receipt
        {
            Lines = lines.Select(ToLine).ToArray(),
            Total = currency.FromCents(lines.Sum(line => line.Cents)),
            Currency = currency.Code,
        };

        ReceiptLine ToLine(FareLine line) =>
            new()
            {
                Kind = line.Kind,
                Amount = currency.FromCents(line.Cents),
                Metres = line.Kind == FareLineKinds.Distance ? Math.Round(direct.Metres, 1) : null,
                Seconds = line.Kind == FareLineKinds.Time ? Math.Round(direct.Seconds, 1) : null,
                Time = line.Stage?.Time,
                AddedDetour = line.Stage is { } stage ? AddedDetour(stage) : null,
            };
    }

    private static RideHistoryEntry ToView(HistoryEntry entry, Currency currency) =>
        new()
        {
            Time = entry.Time,
            Event = entry.Event,
            Cab = entry.Cab,
            By = entry.By,
            Note = entry.Note,
            Position = entry.Position?.ToPosition(),
            Fare = currency.FromCents(entry.FareCents),
            DriverPay = currency.FromCents(entry.DriverPayCents),
        };

    private static RideStatus StatusOf(RidePhase phase) =>
        phase switch
        {
            RidePhase.Waiting => RideStatus.Waiting,
            RidePhase.Assigned => RideStatus.Assigned,
            RidePhase.Aboard => RideStatus.Aboard,
            RidePhase.Completed => RideStatus.Completed,
            RidePhase.Cancelled => RideStatus.Cancelled,
            RidePhase.Rejected => RideStatus.Rejected,
            _ => throw new ArgumentOutOfRangeException(nameof(phase)),
        };
}
