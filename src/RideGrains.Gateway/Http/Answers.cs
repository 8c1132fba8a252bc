using RideGrains.Contracts;

namespace RideGrains.Gateway.Http;

/// <summary>Turns the answers of grains into responses.</summary>
internal static class Answers
{
    /// <param name="collection">The path under which a new ride or cab can be read.</param>
    public static async Task<IResult> ToResponse<T>(this Task<Result<T>> call, string collection = "", string id = "")
        where T : class =>
        await call switch
        {
            { Refusal: { } refusal } => Problem.From(refusal),
            { Created: true } result => TypedResults.Created($"{collection}/{Uri.EscapeDataString(id)}", result.Value),
            var result => TypedResults.Ok(result.Value),
        };

    /// <summary>Describes a route's usual answer and its problems.</summary>
    public static RouteHandlerBuilder Gives<T>(this RouteHandlerBuilder route, params int[] problems)
    {
        foreach (var status in problems)
        {
            route.Produces<Problem>(status, Problem.MediaType);
        }

        return route.Produces<T>();
    }
}
