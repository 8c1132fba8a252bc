using RideGrains.Contracts;

namespace RideGrains.Grains.Cabs;

/// <summary>What came of a driver's call.</summary>
/// <param name="IsStored">Whether the plan, and with it the time of the call, has been stored.</param>
internal readonly record struct DriverOutcome(bool IsStored, Refusal? Refusal = null)
{
    public static DriverOutcome Stored => new(IsStored: true);

    /// <summary>The call repeats one that has been carried out.</summary>
    public static DriverOutcome NothingToDo => new(IsStored: false);

    public static implicit operator DriverOutcome(Refusal refusal) => new(IsStored: false, refusal);
}
