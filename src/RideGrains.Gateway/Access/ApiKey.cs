using RideGrains.Dispatch;

namespace RideGrains.Gateway.Access;

/// <summary>What a key may do.</summary>
public enum Role
{
    /// <summary>Quotes, books, reads and cancels rides.</summary>
    Booking,

    /// <summary>Drives one cab.</summary>
    Driver,

    /// <summary>Does everything.</summary>
    Operator,
}

/// <summary>One key of the settings. It is no record, so that printing it cannot show the secret.</summary>
public sealed class ApiKey
{
    public const int MinSecretLength = 16;

    /// <summary>What the caller sends after <c>Bearer</c>.</summary>
    public string Secret { get; init; } = "";

    public Role? Role { get; init; }

    /// <summary>The id of a driver's cab.</summary>
    public string? Cab { get; init; }

    /// <summary>What is wrong, starting with the setting's name, or null.</summary>
    public string? Problem() =>
        this switch
        {
            { Secret: null or { Length: < MinSecretLength } } => $"Secret must have at least {MinSecretLength} characters",
            _ when Secret.AsSpan().ContainsAnyExceptInRange('!', '~') => "Secret must be ASCII, with no spaces or line breaks",
            { Role: not (Access.Role.Booking or Access.Role.Driver or Access.Role.Operator) } =>
                "Role must be booking, driver or operator",
            { Role: Access.Role.Driver } => Identifier.ProblemWith(Cab) is { } problem ? $"Cab {problem}" : null,
            { Cab: not null } => "Cab is for drivers only",
            _ => null,
        };
}
