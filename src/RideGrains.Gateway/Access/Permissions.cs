using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Access;

/// <summary>Who may use a route. An operator may use all that take a key.</summary>
public static class Permissions
{
    public static AuthorizationPolicy Operator { get; } = OperatorOr((_, _) => false);

    public static AuthorizationPolicy Booking { get; } = OperatorOr((caller, _) => caller.Role == Role.Booking);

    public static AuthorizationPolicy OwnCab { get; } =
        OperatorOr((caller, context) => caller.Role == Role.Driver && caller.Cab == PathId.Read(context));

    public static AuthorizationPolicy AnyKey { get; } = OperatorOr((_, _) => true);

    /// <summary>The holder of a rider's link, and no key: the link says which ride is meant.</summary>
    public static AuthorizationPolicy Rider { get; } = Users(user => user is LinkHolder);

    /// <summary>All who have a page that draws the streets.</summary>
    public static AuthorizationPolicy Map { get; } =
        Users(user => user is LinkHolder or Caller { Role: Role.Driver or Role.Operator });

    private static AuthorizationPolicy Users(Func<ClaimsPrincipal, bool> allows) =>
        new AuthorizationPolicyBuilder().RequireAssertion(request => allows(request.User)).Build();

    private static AuthorizationPolicy OperatorOr(Func<Caller, HttpContext, bool> allows) =>
        new AuthorizationPolicyBuilder()
            .RequireAssertion(request =>
                request is { User: Caller caller, Resource: HttpContext context }
                && (caller.Role == Role.Operator || allows(caller, context))
            )
            .Build();
}
