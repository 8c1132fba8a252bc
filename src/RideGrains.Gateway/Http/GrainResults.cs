using RideGrains.Contracts;

namespace RideGrains.Gateway.Http;

/// <summary>Turns the results of grain calls into HTTP responses.</summary>
internal static class GrainResults
{
    /// <summary>200 with the value, or the refusal as a problem.</summary>
    public static IResult ToResponse<T>(this Result<T> result)
        where T : class => result.Refusal is { } refusal ? Problem.From(refusal) : TypedResults.Ok(result.Value);

    /// <summary>As above, but 201 when the call created the value.</summary>
    /// <param name="collection">The path under which the new ride or cab can be read.</param>
    public static IResult ToResponse<T>(this Result<T> result, string collection, string id)
        where T : class
    {
        if (result.Refusal is null && result.Created)
        {
            return TypedResults.Created($"{collection}/{Uri.EscapeDataString(id)}", result.Value);
        }

        return result.ToResponse();
    }
}
