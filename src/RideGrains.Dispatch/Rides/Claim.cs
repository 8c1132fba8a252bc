namespace RideGrains.Dispatch.Rides;

/// <summary>A cab's hold on a ride. The ride numbers its claims, so a late message about an earlier one does nothing.</summary>
public readonly record struct Claim(string Cab, int Number);

/// <summary>A move of a ride straight to a chosen cab, without a turn in the pool.</summary>
/// <param name="From">The claim that it ends; null for a ride that has no cab.</param>
/// <param name="WaitingSince">Where the rider's fresh wait limit runs from.</param>
/// <param name="Operator">The name of the key that ordered it; null when a zone did.</param>
public sealed record Handover(Claim? From, DateTimeOffset WaitingSince, string? Operator = null)
{
    /// <summary>True when a zone orders it for the service's gain. The rider's terms then stay as they are.</summary>
    public bool IsReinsertion { get; init; }
}

/// <summary>A cab's wish to hold a ride.</summary>
public sealed record ClaimRequest(string Cab, Ticket Ticket, Handover? Handover = null);
