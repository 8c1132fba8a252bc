using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;
using RideGrains.Dispatch.Reservations;
using RideGrains.Dispatch.Service;

namespace RideGrains.Dispatch.Rides;

/// <summary>The terms of a ride, as zones and cabs pass them on.</summary>
public sealed record Booking(Rider Rider, DateTimeOffset BookedAt, Ticket Ticket)
{
    /// <summary>
    /// The lowest fare promised so far, unrounded. It starts at the quote and never rises, even in another cab.
    /// </summary>
    public double PromisedFare { get; init; } = Rider.FareCeiling();

    /// <summary>
    /// Where the wait limit runs from: <see cref="WantedAt"/>, or the moment at which the rider last lost a cab.
    /// </summary>
    public DateTimeOffset WaitingSince { get; init; } = BookedAt;

    /// <summary>The tariff at the time of the booking; null for a ride that was stored before rides kept theirs.</summary>
    public Tariff? Tariff { get; init; }

    /// <summary>Of every amount of the ride.</summary>
    public Currency Currency { get; init; } = Currency.Dollar;

    public int CabsLost { get; init; }

    /// <summary>Cabs that declined the ride or failed it. It is not offered to them again.</summary>
    public string[] ExcludedCabs { get; init; } = [];

    /// <summary>For the driver.</summary>
    public string? Note { get; init; }

    /// <summary>Null in a service from door to door.</summary>
    public Walks? Walks { get; init; }

    /// <summary>Null for a rider who asks for now.</summary>
    public Reservation? Reservation { get; init; }

    /// <summary>From when the rider is at the pickup. Waits count from it, and the ride counts for its day.</summary>
    public DateTimeOffset WantedAt() => Reservation?.OpensAt ?? BookedAt;

    /// <summary>The time until a reservation's window opens. It is below 0 from then on, and for other riders.</summary>
    public double SecondsToWindow(DateTimeOffset now) =>
        Reservation is { } reservation ? (reservation.OpensAt - now).TotalSeconds : double.NegativeInfinity;

    /// <summary>The booking with the window as its wait limit.</summary>
    public Booking Reserved(Reservation reservation) =>
        this with
        {
            Reservation = reservation,
            WaitingSince = reservation.OpensAt,
            Rider = Rider with { MaxWaitSeconds = (reservation.ClosesAt - reservation.OpensAt).TotalSeconds },
        };

    /// <summary>A rider who was given a cab and lost it is served before the others.</summary>
    public bool GoesFirst() => CabsLost > 0;

    /// <summary>Null in a service from door to door.</summary>
    public string? StopNameOf(StopKind kind) => (kind == StopKind.Pickup ? Walks?.Pickup : Walks?.Dropoff)?.Stop.Name;

    public bool Excludes(string cab) => ExcludedCabs.Length > 0 && ExcludedCabs.Contains(cab);

    public double SecondsWaited(DateTimeOffset now) => (now - WaitingSince).TotalSeconds;

    /// <summary>The time left until the pickup deadline; infinite without one.</summary>
    public double SecondsLeft(DateTimeOffset now) => (Rider.MaxWaitSeconds ?? double.PositiveInfinity) - SecondsWaited(now);

    /// <summary>The booking under the θ that it keeps from now on.</summary>
    public Booking PricedWith(double theta) => this with { Rider = Rider with { Discount = Rider.Discount.WithTheta(theta) } };

    public Booking Promising(double fare) => fare < PromisedFare ? this with { PromisedFare = Math.Max(0, fare) } : this;

    /// <summary>The booking with a fresh deadline.</summary>
    public Booking AfterLosingCab(DateTimeOffset now) =>
        this with
        {
            WaitingSince = NotBeforeWindow(now),
            CabsLost = CabsLost + 1,
        };

    public Booking Excluding(string cab) => Excludes(cab) ? this : this with { ExcludedCabs = [.. ExcludedCabs, cab] };

    /// <summary>The booking as the cab that takes it over holds it.</summary>
    public Booking HandedOver(Handover handover, string cab)
    {
        var booking = handover.From is { } from ? AfterLosingCab(handover.WaitingSince).Excluding(from.Cab) : this;
        return booking with
        {
            WaitingSince = NotBeforeWindow(handover.WaitingSince),
            ExcludedCabs = Array.FindAll(booking.ExcludedCabs, excluded => excluded != cab),
        };
    }

    private DateTimeOffset NotBeforeWindow(DateTimeOffset time) => time < Reservation?.OpensAt ? Reservation.OpensAt : time;
}
