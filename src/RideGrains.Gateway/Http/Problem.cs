using System.Text.Json.Serialization;
using Microsoft.AspNetCore.WebUtilities;
using RideGrains.Contracts;

namespace RideGrains.Gateway.Http;

/// <summary>An error as RFC 9457 problem details.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Reason">A stable code in snake case.</param>
/// <param name="Detail">A sentence for a person. Its wording may change.</param>
/// <param name="Field">The field at fault, when one is.</param>
public sealed record Problem(
    int Status,
    string Reason,
    string Detail,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Field = null
) : IResult
{
    public const string MediaType = "application/problem+json";

    /// <summary>Always <c>about:blank</c>: the reason tells problems apart.</summary>
    [JsonPropertyOrder(-1)]
    public string Type { get; } = "about:blank";

    /// <summary>The name of the HTTP status.</summary>
    [JsonPropertyOrder(-1)]
    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    /// <summary>With <c>fully_booked</c>: the nearest value of the field that the fleet could serve, if there is one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? NearestTime { get; init; }

    /// <summary>With <c>outside_hours</c>: the next moment at which the trip is served, if there is one within a year.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? NextOpening { get; init; }

    public static Problem From(Refusal refusal) =>
        new(StatusOf(refusal.Kind), refusal.Reason, refusal.Detail, refusal.Field)
        {
            NearestTime = refusal.NearestTime,
            NextOpening = refusal.NextOpening,
        };

    /// <param name="fault">The rest of a sentence about the field.</param>
    public static Problem BadField(string field, string fault, string reason = "invalid_field") =>
        new(StatusCodes.Status400BadRequest, reason, $"'{field}' {fault}.", field);

    public static Problem NotFound(string detail) => new(StatusCodes.Status404NotFound, "not_found", detail);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.StatusCode = Status;
        if (Status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            response.Headers.RetryAfter = "1";
        }

        return response.WriteAsJsonAsync(this, ApiJson.Options, MediaType);
    }

    private static int StatusOf(RefusalKind kind) =>
        kind switch
        {
            RefusalKind.Invalid => StatusCodes.Status400BadRequest,
            RefusalKind.Unservable => StatusCodes.Status422UnprocessableEntity,
            RefusalKind.NotFound => StatusCodes.Status404NotFound,
            RefusalKind.Conflict => StatusCodes.Status409Conflict,
            _ => StatusCodes.Status503ServiceUnavailable,
        };
}

/// <summary>Ends a request while its parameters are being read.</summary>
internal sealed class ProblemException(Problem problem) : Exception(problem.Detail)
{
    public Problem Problem => problem;
}
