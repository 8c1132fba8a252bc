using Microsoft.AspNetCore.Authorization;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Access;

/// <summary>Who may use a route. An operator may use all.</summary>
public static class Permissions
{
    public static AuthorizationPolicy Operator { get; } = OperatorOr((_, _) => false);

    public static AuthorizationPolicy Booking { get; } = OperatorOr((caller, _) => caller.Role == Role.Booking);

    public static AuthorizationPolicy OwnCab { get; } =
        OperatorOr((caller, context) => caller.Role == Role.Driver && caller.Cab == PathId.Read(context));

    private static AuthorizationPolicy OperatorOr(Func<Caller, HttpContext, bool> allows) =>
        new AuthorizationPolicyBuilder()
            .RequireAssertion(request =>
                request is { User: Caller caller, Resource: HttpContext context }
                && (caller.Role == Role.Operator || allows(caller, context))
            )
            .Build();
}
