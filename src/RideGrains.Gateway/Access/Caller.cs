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
}
