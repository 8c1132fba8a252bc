namespace RideGrains.Contracts;

/// <summary>Why a call changed nothing.</summary>
[GenerateSerializer, Alias("refusal-kind")]
public enum RefusalKind
{
    /// <summary>A field is out of range (HTTP 400).</summary>
    Invalid,

    /// <summary>The request is well formed, but no cab could ever serve it (HTTP 422).</summary>
    Unservable,

    /// <summary>There is no such ride or cab (HTTP 404).</summary>
    NotFound,

    /// <summary>The call contradicts what has already happened (HTTP 409).</summary>
    Conflict,

    /// <summary>A limit is reached; try again later (HTTP 503).</summary>
    Overloaded,
}

/// <summary>A call that changed nothing, and why.</summary>
[GenerateSerializer, Immutable, Alias("refusal")]
public sealed record Refusal
{
    [Id(0)]
    public required RefusalKind Kind { get; init; }

    /// <summary>A stable code in snake case, such as <c>zero_length</c>.</summary>
    [Id(1)]
    public required string Reason { get; init; }

    /// <summary>A sentence for a person.</summary>
    [Id(2)]
    public required string Detail { get; init; }

    /// <summary>The JSON field at fault, when one is.</summary>
    [Id(3)]
    public string? Field { get; init; }

    /// <summary>With <c>fully_booked</c>: the nearest value of <see cref="Field"/> that the fleet could serve, if any.</summary>
    [Id(10)]
    public DateTimeOffset? NearestTime { get; init; }

    /// <summary>With <c>outside_hours</c>: the next moment at which the trip is served, if there is one within a year.</summary>
    [Id(70)]
    public DateTimeOffset? NextOpening { get; init; }
}
