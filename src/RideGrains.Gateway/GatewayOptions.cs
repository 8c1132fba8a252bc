using RideGrains.Core;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway;

/// <summary>Who may call the gateway, and how much: the settings under <c>RideGrains:Gateway</c>.</summary>
public sealed record GatewayOptions
{
    internal const string Section = "RideGrains:Gateway";
    private const int MaxRiderLinkHours = 365 * 24;

    /// <summary>API keys by name. With none, the gateway serves loopback only and every caller is an operator.</summary>
    public Dictionary<string, ApiKey> Keys { get; init; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Addresses or networks whose <c>X-Forwarded-Host</c> and <c>X-Forwarded-Proto</c> are believed.</summary>
    public string[] TrustedProxies { get; init; } = [];

    /// <summary>The scheme, host and port at which browsers reach the gateway through a proxy.</summary>
    public string? PublicUrl { get; init; }

    /// <summary>A larger request body gets 413.</summary>
    public int MaxBodyBytes { get; init; } = 16_384;

    /// <summary>For each key, with bursts of as many; further API calls get 429.</summary>
    public int RequestsPerSecond { get; init; } = 10_000;

    /// <summary>API calls in progress; further ones get 503.</summary>
    public int MaxConcurrentRequests { get; init; } = 512;

    /// <summary>Open streams of ride events; further ones get 503.</summary>
    public int MaxEventStreams { get; init; } = 1_000;

    /// <summary>Open streams of cab events; further ones get 503.</summary>
    public int MaxCabStreams { get; init; } = 20_000;

    /// <summary>How long a rider's link works, from the booking or from the opening of its pickup window.</summary>
    public int RiderLinkHours { get; init; } = 24;

    /// <summary>Raster tiles to draw under the console's map, as a URL with {z}, {x} and {y}.</summary>
    public string? TileUrl { get; init; }

    /// <summary>The credit that the tiles' licence asks for, as plain text.</summary>
    public string? TileCredit { get; init; }

    /// <summary>The scheme, host and port of <see cref="TileUrl"/>; null without a usable one.</summary>
    public string? TileOrigin() =>
        Uri.TryCreate(TileUrl, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? $"{url.Scheme}://{url.Authority}"
            : null;

    public void Validate()
    {
        if (TileUrl is not null && (TileOrigin() is null || !TileUrl.Contains("{z}", StringComparison.Ordinal)))
        {
            throw new BadInputException(
                $"{Section}:TileUrl must be an http or https URL with {{z}}, {{x}} and {{y}} in its path."
            );
        }

        Proxies.Validate(this);
        RequirePositive(MaxBodyBytes, nameof(MaxBodyBytes));
        RequirePositive(RequestsPerSecond, nameof(RequestsPerSecond));
        RequirePositive(MaxConcurrentRequests, nameof(MaxConcurrentRequests));
        RequirePositive(MaxEventStreams, nameof(MaxEventStreams));
        RequirePositive(MaxCabStreams, nameof(MaxCabStreams));
        if (RiderLinkHours is < 1 or > MaxRiderLinkHours)
        {
            throw new BadInputException($"{Section}:RiderLinkHours must be from 1 to {MaxRiderLinkHours}.");
        }

        var namesBySecret = new Dictionary<string, string>();
        foreach (var (name, key) in Keys)
        {
            if (key.FindMistake() is { } mistake)
            {
                throw new BadInputException($"{Section}:Keys:{name}:{mistake}.");
            }

            if (!namesBySecret.TryAdd(key.Secret, name))
            {
                throw new BadInputException($"{Section}:Keys: '{namesBySecret[key.Secret]}' and '{name}' have the same secret.");
            }
        }
    }

    private static void RequirePositive(int value, string name)
    {
        if (value < 1)
        {
            throw new BadInputException($"{Section}:{name} must be at least 1.");
        }
    }
}
