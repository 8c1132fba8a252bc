using RideGrains.Contracts;
using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Grains.Rides;

internal static class RideViews
{
    public static RideView ToView(this Ride ride)
    {
        var (rider, notice) = (ride.Booking.Rider, ride.Notice);
        var completed = ride.Phase == RidePhase.Completed;
        return new RideView
        {
            Id = rider.Id,
            Status = StatusOf(ride.Phase),
            Cab = notice?.Claim.Cab,
            Fare = notice is null ? null : Money.Rounded(ride.Booking.PromisedFare),
            FareCeiling = Money.Rounded(rider.FareFor(Detour.None)),
            SoloFare = Money.Rounded(rider.SoloFare),
            Theta = rider.Discount.ThetaDegrees,
            Pickup = rider.Pickup.Point.ToPosition(),
            Dropoff = rider.Dropoff.Point.ToPosition(),
            Seats = rider.Seats,
            Pool = rider.Pool,
            Zone = ride.Booking.Ticket.Zone,
            BookedAt = ride.Booking.BookedAt,
            PickupEta = ride.Phase == RidePhase.Assigned ? notice?.PickupAt : null,
            DropoffEta = completed ? null : notice?.DropoffAt,
            PickedUpAt = ride.Phase == RidePhase.Assigned ? null : notice?.PickupAt,
            DroppedOffAt = completed ? notice?.DropoffAt : null,
            Reason = ride.Reason,
            SirHistory = Array.ConvertAll(notice?.Stages ?? [], stage => ToView(rider, stage)),
            DriverPay = completed && notice is not null ? Money.FromCents(notice.DriverPayCents) : null,
        };
    }

    public static Quote ToQuote(this Rider rider, City city) =>
        new()
        {
            SoloFare = Money.Rounded(rider.SoloFare),
            FareCeiling = Money.Rounded(rider.FareFor(Detour.None)),
            Theta = rider.Discount.ThetaDegrees,
            DiscountSlope = rider.DiscountSlope(),
            DirectMetres = Math.Round(rider.Direct.Metres, 1),
            DirectSeconds = Math.Round(rider.Direct.Seconds, 1),
            MaxWaitSeconds = rider.MaxWaitSeconds,
            MaxRideSeconds = rider.MaxRideSeconds(city.Rules) is { } seconds ? Math.Round(seconds, 1) : null,
            Pickup = rider.Pickup.Point.ToPosition(),
            Dropoff = rider.Dropoff.Point.ToPosition(),
        };

    private static SirStage ToView(Rider rider, Stage stage) =>
        new()
        {
            Time = stage.Time,
            Planned = stage.Planned,
            AddedDetour = Math.Round(stage.After.Detour - stage.Before.Detour, 6) + 0.0,
            FareBefore = Money.Rounded(stage.Before.Fare),
            FareAfter = Money.Rounded(stage.After.Fare),
            Benefit = Money.Rounded(stage.BenefitTo(rider)),
        };

    private static RideStatus StatusOf(RidePhase phase) =>
        phase switch
        {
            RidePhase.Waiting => RideStatus.Waiting,
            RidePhase.Assigned => RideStatus.Assigned,
            RidePhase.Aboard => RideStatus.Aboard,
            RidePhase.Completed => RideStatus.Completed,
            RidePhase.Cancelled => RideStatus.Cancelled,
            _ => RideStatus.Rejected,
        };
}
