using System.Security.Claims;

namespace RideGrains.Gateway.Access;

/// <summary>The holder of one key.</summary>
internal sealed class Caller(string keyName, Role role, string? cab = null)
    : ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.Name, keyName)], KeyAuthentication.Scheme))
{
    /// <summary>Whoever calls a gateway that has no keys.</summary>
    public static Caller Local { get; } = new("local", Role.Operator);

    public string KeyName => keyName;

    public Role Role => role;

    public string? Cab => cab;

    /// <summary>Null for a key of the settings.</summary>
    public Guid? StoredKeyId { get; init; }

    /// <summary>Never cancelled for a key of the settings.</summary>
    public CancellationToken KeyDeleted { get; init; }

    /// <summary>The caller of a route that needs a key.</summary>
    public static Caller Of(HttpContext context) => (Caller)context.User;
}
