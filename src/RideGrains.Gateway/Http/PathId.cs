using System.Reflection;
using Microsoft.AspNetCore.Http.Features;
using RideGrains.Dispatch;

namespace RideGrains.Gateway.Http;

/// <summary>A handler's parameter that holds the route's <c>{id}</c>, decoded and fit to be a grain's key.</summary>
internal sealed record PathId(string Value) : IBindableFromHttpContext<PathId>
{
    public static ValueTask<PathId?> BindAsync(HttpContext context, ParameterInfo parameter) =>
        new(new PathId(Checked(Read(context), "id")));

    public static string Checked(string id, string field) =>
        Identifier.ProblemWith(id) is { } fault ? throw new ProblemException(Problem.BadField(field, fault)) : id;

    /// <summary>
    /// The server decodes all of a path but <c>%2F</c>, so the ids <c>a/b</c> and <c>a%2Fb</c> reach the route looking alike.
    /// Only the target as it was sent tells them apart.
    /// </summary>
    public static string Read(HttpContext context)
    {
        var routed = (string)context.Request.RouteValues["id"]!;
        if (!routed.Contains("%2F", StringComparison.OrdinalIgnoreCase))
        {
            return routed;
        }

        var sent = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        return sent.Split('/').Select(Uri.UnescapeDataString).LastOrDefault(id => Flatten(id) == Flatten(routed), routed);
    }

    private static string Flatten(string id) => id.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
}
