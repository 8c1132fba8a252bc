using RideGrains.Core.Matching;
using RideGrains.Core.Travel;

namespace RideGrains.Dispatch.Learning;

/// <summary>Which simulated riders choose to pool. A rider who pools at one angle pools at every steeper one.</summary>
/// <param name="table">The share who pool at each angle; null to let each rider weigh the discount against the detour.</param>
public sealed class Acceptance(long seed, AcceptanceTable? table = null)
{
    /// <summary>The upper end of the uniform spread of α, as the cost of an extra mile.</summary>
    public const double MaxSensitivity = 5;

    private readonly Draws _sensitivity = new Draws(seed).For("sensitivity");
    private readonly Draws _reluctance = new Draws(seed).For("reluctance");

    /// <summary>
    /// The trip with a detour sensitivity: its own, or else one drawn for its id. Call this before admitting it.
    /// </summary>
    public Trip WithSensitivity(Trip trip) =>
        trip.DetourSensitivity is null ? trip with { DetourSensitivity = DrawSensitivity(trip.Id) } : trip;

    /// <summary>A rider's α, from U(0, <see cref="MaxSensitivity"/>).</summary>
    public double DrawSensitivity(string id) => MaxSensitivity * _sensitivity.For(id).Uniform();

    /// <summary>Without a table: whether an extra mile's discount, tan θ · F / miles, makes up for the rider's α.</summary>
    public bool Pools(Rider rider, double thetaDegrees) =>
        table is null
            ? rider.Discount.WithTheta(thetaDegrees).DistanceSlope * rider.SoloFare
                >= rider.DetourSensitivity * rider.Direct.Metres / Leg.MetresPerMile
            : _reluctance.For(rider.Id).Uniform() < table.ShareAt(thetaDegrees);
}
