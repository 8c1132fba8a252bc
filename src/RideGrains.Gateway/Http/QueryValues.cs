using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace RideGrains.Gateway.Http;

/// <summary>A parameter in a route's query.</summary>
/// <param name="Words">All that it may be; null when it is not one of a few words.</param>
internal sealed record QueryParameter(
    string Name,
    string Description,
    JsonSchemaType Type = JsonSchemaType.String,
    IReadOnlyList<string>? Words = null
);

/// <summary>
/// Reads a query strictly: a mistake ends the request with 400 and names the parameter. An empty value counts as none.
/// </summary>
internal static class QueryValues
{
    private const int DefaultLimit = 50;
    private const int MaxLimit = 500;

    public static QueryParameter[] Paging { get; } =
    [
        new("limit", $"The most items on a page, from 1 to {MaxLimit}; {DefaultLimit} by default.", JsonSchemaType.Integer),
        new("cursor", "The `next` of the page before."),
    ];

    /// <summary>
    /// Describes the route's parameters, and refuses any other, so that a mistyped filter does not list everything.
    /// </summary>
    public static RouteHandlerBuilder WithQuery(this RouteHandlerBuilder route, params QueryParameter[] parameters) =>
        route
            .AddEndpointFilter(
                (context, next) =>
                {
                    Check(context.HttpContext.Request.Query, parameters);
                    return next(context);
                }
            )
            .AddOpenApiOperationTransformer(
                (operation, _, _) =>
                {
                    operation.Parameters = [.. operation.Parameters ?? [], .. parameters.Select(Describe)];
                    return Task.CompletedTask;
                }
            );

    /// <param name="problemWith">Says what is wrong with a value, as the end of a sentence about it, or gives null.</param>
    public static string? Text(this IQueryCollection query, string name, Func<string, string?>? problemWith = null)
    {
        var text = query[name].ToString();
        if (text == "")
        {
            return null;
        }

        return problemWith?.Invoke(text) is { } fault ? throw Bad(name, fault) : text;
    }

    public static int Limit(this IQueryCollection query)
    {
        if (query.Text("limit") is not { } text)
        {
            return DefaultLimit;
        }

        var isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var limit);
        return isNumber && limit is >= 1 and <= MaxLimit ? limit : throw Bad("limit", $"must be from 1 to {MaxLimit}");
    }

    public static bool? Flag(this IQueryCollection query, string name) =>
        query.Text(name) switch
        {
            null => null,
            "true" => true,
            "false" => false,
            _ => throw Bad(name, "must be true or false"),
        };

    public static DateOnly ParseDate(string text) =>
        DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day
            : throw Bad("date", "must be a day such as 2016-02-01");

    public static ProblemException BadCursor() => Bad("cursor", "must be the `next` of an earlier page");

    private static void Check(IQueryCollection query, QueryParameter[] parameters)
    {
        foreach (var (name, values) in query)
        {
            if (Array.Find(parameters, known => known.Name == name) is not { } parameter)
            {
                var names = string.Join(", ", parameters.Select(known => known.Name));
                throw new ProblemException(Problem.BadField(name, $"is not one of {names}", "unknown_field"));
            }

            if (values.Count > 1)
            {
                throw Bad(name, "must be given only once");
            }

            if (parameter.Words is { } words && query.Text(name) is { } word && !words.Contains(word))
            {
                throw Bad(name, $"must be one of {string.Join(", ", words)}");
            }
        }
    }

    private static OpenApiParameter Describe(QueryParameter parameter) =>
        new()
        {
            Name = parameter.Name,
            In = ParameterLocation.Query,
            Description = parameter.Description,
            Schema = new OpenApiSchema { Type = parameter.Type, Enum = parameter.Words?.Select(word => (JsonNode)word).ToList() },
        };

    private static ProblemException Bad(string name, string fault) => new(Problem.BadField(name, fault));
}
