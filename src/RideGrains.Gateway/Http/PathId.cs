using System.Reflection;
using Microsoft.AspNetCore.Http.Features;
using RideGrains.Dispatch;

namespace RideGrains.Gateway.Http;

/// <summary>A handler's parameter that holds the route's <c>{id}</c>, decoded and fit to be a grain's key.</summary>
internal sealed record PathId(string Value) : IBindableFromHttpContext<PathId>
{
    public static ValueTask<PathId?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        var id = Read(context);
        Validate(id, "id");
        return ValueTask.FromResult<PathId?>(new PathId(id));
    }

    /// <summary>Ends the request with 400 unless the id can be a grain's key.</summary>
    public static void Validate(string id, string field)
    {
        if (Identifier.ProblemWith(id) is { } fault)
        {
            throw new ProblemException(Problem.BadField(field, fault));
        }
    }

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

        var sentPath = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0];
        var sentSegments = sentPath.Split('/').Select(Uri.UnescapeDataString);
        return sentSegments.LastOrDefault(segment => DecodeSlashes(segment) == DecodeSlashes(routed), routed);
    }

    private static string DecodeSlashes(string id) => id.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
}
