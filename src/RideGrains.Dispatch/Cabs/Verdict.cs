namespace RideGrains.Dispatch.Cabs;

/// <summary>Why a cab refuses an offer.</summary>
public enum Breach
{
    None,

    /// <summary>The cab is not available, or its stops are not those that the offer was made for.</summary>
    Stale,

    /// <summary>The cab has declined or failed one of the riders.</summary>
    Excluded,

    /// <summary>Too few seats or wheelchair places.</summary>
    Seats,

    /// <summary>The last stop would be past the end of the driver's shift.</summary>
    Shift,

    Privacy,
    Wait,

    /// <summary>A ride would pass the detour cap or a promised arrival, or its discount 100%.</summary>
    Detour,

    Sir,
}

/// <summary>A cab's answer to an offer.</summary>
/// <param name="Plan">With the offer taken when it is accepted, and otherwise as it was.</param>
public readonly record struct Verdict(Breach Breach, CabPlan Plan)
{
    public bool IsAccepted => Breach == Breach.None;
}
