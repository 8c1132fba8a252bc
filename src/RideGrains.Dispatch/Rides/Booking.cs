using RideGrains.Core.Matching;
using RideGrains.Core.Pricing;

namespace RideGrains.Dispatch.Rides;

/// <summary>A ride's place in its zone's journal. A booking that is retried after a failure gets a new one.</summary>
public readonly record struct Ticket(string Zone, long Page, int Slot);

/// <summary>The terms of a ride, as zones and cabs pass them on. The rider's wait limit runs from the booking.</summary>
public sealed record Booking(Rider Rider, DateTimeOffset BookedAt, Ticket Ticket)
{
    /// <summary>The lowest fare promised so far, unrounded. It starts at the quote and never rises, even in another cab.</summary>
    public double PromisedFare { get; init; } = Rider.FareFor(Detour.None);

    public double SecondsWaited(DateTimeOffset now) => (now - BookedAt).TotalSeconds;

    /// <summary>The time left until the pickup deadline; infinite without one.</summary>
    public double SecondsLeft(DateTimeOffset now) => (Rider.MaxWaitSeconds ?? double.PositiveInfinity) - SecondsWaited(now);

    public Booking Promising(double fare) => fare < PromisedFare ? this with { PromisedFare = Math.Max(0, fare) } : this;
}
