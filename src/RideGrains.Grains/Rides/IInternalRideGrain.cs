using RideGrains.Contracts;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.Rounds;
using RideGrains.Grains.Dashboard;

namespace RideGrains.Grains.Rides;

[GenerateSerializer, Alias("update-answer")]
public enum UpdateAnswer
{
    NotYours,
    Yours,
}

/// <param name="Number">Of a claim that is granted.</param>
[GenerateSerializer, Immutable, Alias("claim-answer")]
public readonly record struct ClaimAnswer(bool IsGranted, int Number)
{
    public static ClaimAnswer Refused => default;

    public static ClaimAnswer Granted(int number) => new(true, number);
}

/// <summary>The side of a ride that other grains use. A ride waits only for grains that answer without waiting for it.</summary>
[Alias("ridegrains.internal-ride")]
public interface IInternalRideGrain : IGrainWithStringKey
{
    /// <summary>Null for an unknown ride.</summary>
    [Alias("read")]
    Task<Ride?> Read();

    /// <summary>Reserves the ride for a cab.</summary>
    [Alias("claim")]
    Task<ClaimAnswer> Claim(ClaimRequest request);

    [Alias("update")]
    Task<UpdateAnswer> Update(PassengerUpdate update);

    /// <summary>Also sets the flags that the clock has made due.</summary>
    [Alias("status")]
    Task<RideStatusUpdate> Status(Ticket ticket);

    [Alias("reject")]
    Task<RideStatusUpdate> Reject(Rejection rejection);

    /// <summary>Puts a reservation that is due into the pool of its zone.</summary>
    [Alias("call-up")]
    Task CallUp(bool isInRush);

    /// <inheritdoc cref="Ride.LackingCab"/>
    [Alias("note-lack-of-cab")]
    Task<RideStatusUpdate> NoteLackOfCab(Ticket ticket);

    /// <inheritdoc cref="RideStepsByOperator.TakenFromCab"/>
    [Alias("take-from-cab")]
    Task<Result<RideView>> TakeFromCab(string by);

    [Alias("abort")]
    Task<Result<RideView>> Abort(string by, string? note);

    [Alias("adjust")]
    Task<Result<RideView>> Adjust(Adjustment adjustment, string by);

    [Alias("erase")]
    Task<Result<RideView>> Erase(string by);

    /// <summary>Deletes the ride if this is its present ticket and it has finished.</summary>
    [Alias("expire")]
    Task Expire(Ticket ticket);

    /// <inheritdoc cref="DashboardStates"/>
    [Alias("get-state")]
    Task<System.Text.Json.JsonElement> GetState();
}
