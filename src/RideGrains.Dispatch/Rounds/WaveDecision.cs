using RideGrains.Core.Travel;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Rides;

namespace RideGrains.Dispatch.Rounds;

/// <summary>A rider whom no cab will serve.</summary>
/// <param name="Reason">One of <see cref="Reasons"/>.</param>
public sealed record Rejection(Booking Booking, string Reason);

/// <summary>What a zone should do in one wave. No rider or cab is in two offers.</summary>
public sealed record WaveDecision(Offer[] Offers, Rejection[] Rejections)
{
    /// <summary>Whether another wave could still place some of the zone's riders in shared cabs.</summary>
    public bool MoreToShare { get; init; }

    /// <summary>The pickups of this round's new riders who need a cab now and got none.</summary>
    public Place[] UnmetPickups { get; init; } = [];

    /// <summary>Reservations for which no cab could come in time, and that do not know it yet.</summary>
    public Booking[] LackingCabs { get; init; } = [];

    /// <summary>The ids of the cabs and rides that the decision changes.</summary>
    public string[] Touched() =>
        [
            .. Offers.SelectMany(offer => offer.Touched()),
            .. Rejections.Select(rejection => rejection.Booking.Rider.Id),
            .. LackingCabs.Select(booking => booking.Rider.Id),
        ];
}
