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
    internal string? FindMistake()
    {
        if (Secret is null || Secret.Length < MinSecretLength)
        {
            return $"Secret must have at least {MinSecretLength} characters";
        }

        if (Secret.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return "Secret must be ASCII, with no spaces or line breaks";
        }

        if (Role is not { } role || !Enum.IsDefined(role))
        {
            return "Role must be booking, driver or operator";
        }

        if (role != Access.Role.Driver)
        {
            return Cab is null ? null : "Cab is for drivers only";
        }

        return Identifier.ProblemWith(Cab) is { } problem ? $"Cab {problem}" : null;
    }
}
