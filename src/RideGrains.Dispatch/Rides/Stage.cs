using RideGrains.Core.Matching;

namespace RideGrains.Dispatch.Rides;

/// <summary>What one pickup does to one rider who is aboard or boarding: one stage of SIR-γ.</summary>
public sealed record Stage(DateTimeOffset Time, Standing Before, Standing After, bool Planned)
{
    /// <summary>The fall in the fare, less what the extra miles cost the rider.</summary>
    public double BenefitTo(Rider rider) => SirRule.Benefit(rider, Before, After);
}
