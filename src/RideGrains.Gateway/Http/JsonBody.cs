using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;

namespace RideGrains.Gateway.Http;

/// <summary>A handler's parameter that holds a JSON body of exactly the right shape.</summary>
/// <remarks>A parameter that defaults to null may be left out.</remarks>
public sealed record JsonBody<T>(T Value) : IBindableFromHttpContext<JsonBody<T>>, IEndpointParameterMetadataProvider
{
    static async ValueTask<JsonBody<T>?> IBindableFromHttpContext<JsonBody<T>>.BindAsync(
        HttpContext context,
        ParameterInfo parameter
    )
    {
        var hasBody = context.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody;
        if (!hasBody && parameter.HasDefaultValue)
        {
            return null;
        }

        if (context.Request.ContentType is not null && !context.Request.HasJsonContentType())
        {
            const string Advice = "Send the body with 'Content-Type: application/json'.";
            throw new ProblemException(new Problem(StatusCodes.Status415UnsupportedMediaType, "not_json", Advice));
        }

        try
        {
            using var json = await JsonDocument.ParseAsync(context.Request.Body, cancellationToken: context.RequestAborted);
            if (JsonBodyValidator.ProblemWith(json.RootElement, typeof(T)) is { } problem)
            {
                throw new ProblemException(problem);
            }

            return new JsonBody<T>(json.Deserialize<T>(ApiJson.Options)!);
        }
        catch (JsonException error)
        {
            throw Malformed($"is not valid JSON at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}");
        }
        catch (InvalidOperationException)
        {
            throw Malformed("holds text that is not valid Unicode in UTF-8");
        }
    }

    // With no media type named, routing lets every request through to the check above, which says what to send.
    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new AcceptsMetadata([], typeof(T), isOptional: parameter.HasDefaultValue));

    private static ProblemException Malformed(string fault) =>
        new(new Problem(StatusCodes.Status400BadRequest, "malformed_json", $"The body {fault}."));
}
