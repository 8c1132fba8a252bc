using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using RideGrains.Dispatch;
using RideGrains.Gateway.Http;
using Scalar.AspNetCore;

namespace RideGrains.Gateway.Api;

/// <summary>The OpenAPI document, and a reference page made from it that asks nothing of other sites.</summary>
internal static class ApiDescription
{
    private const string KeyScheme = "key";

    public static void AddApiDescription(this IServiceCollection services) =>
        services.AddOpenApi(openApi =>
        {
            openApi.CreateSchemaReferenceId = SchemaName;
            openApi.AddDocumentTransformer(DescribeApi);
            openApi.AddOperationTransformer(DescribeRoute);
        });

    public static void MapApiDescription(this WebApplication app)
    {
        app.MapOpenApi().AllowAnonymous();
        app.MapScalarApiReference("/reference", page =>
                page.WithTitle("RideGrains API").DisableDefaultFonts().DisableTelemetry().DisableAgent()
            )
            .AllowAnonymous();
    }

    /// <summary>Describes a route's usual answer, and the statuses with which it may answer a problem instead.</summary>
    public static RouteHandlerBuilder ProducesOrProblem<T>(this RouteHandlerBuilder route, params int[] problemStatuses)
    {
        foreach (var status in problemStatuses)
        {
            route.Produces<Problem>(status, Problem.MediaType);
        }

        return route.Produces<T>();
    }

    // Generated clients name their classes after the schemas, so a released schema keeps its name.
    private static string? SchemaName(JsonTypeInfo type) =>
        type.Type == typeof(RideRequestWithId) ? "Booking" : OpenApiOptions.CreateDefaultSchemaReferenceId(type);

    private static Task DescribeApi(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken token)
    {
        document.Info = new OpenApiInfo
        {
            Title = "RideGrains",
            Version = "1",
            Description =
                "Ride pooling over HTTP. Money is in an answer's `currency`, angles in degrees, and positions in WGS 84. "
                + "Every call is safe to repeat; after 429 or 503, do so once `Retry-After` has passed.",
        };
        document.Servers = [new OpenApiServer { Url = "/" }];
        document.AddComponent<IOpenApiSecurityScheme>(
            KeyScheme,
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
        );
        document.Security = [new() { [new OpenApiSecuritySchemeReference(KeyScheme, document)] = [] }];
        KnownWords.AddTo(document);
        TidyFields(document);
        return Task.CompletedTask;
    }

    private static void TidyFields(OpenApiDocument document)
    {
        var fields = document.Components!.Schemas!.Values.SelectMany(schema => schema.Properties?.Values ?? []);
        foreach (var field in fields.OfType<OpenApiSchema>())
        {
            // TypeScript generators make a field with a default required, so defaults are given in the descriptions.
            field.Default = null;

            // The framework describes an object that may be null inside its "one of", where generators do not look.
            field.Description ??= field.OneOf?.OfType<OpenApiSchemaReference>().FirstOrDefault()?.Reference.Description;
        }
    }

    private static Task DescribeRoute(OpenApiOperation route, OpenApiOperationTransformerContext context, CancellationToken token)
    {
        if (context.Description.RelativePath?.Contains("{id}", StringComparison.Ordinal) == true)
        {
            route.Parameters =
            [
                new OpenApiParameter
                {
                    Name = "id",
                    In = ParameterLocation.Path,
                    Required = true,
                    Description = "Any printable text, percent-encoded.",
                    Schema = new OpenApiSchema
                    {
                        Type = JsonSchemaType.String,
                        MinLength = 1,
                        MaxLength = Identifier.MaxLength,
                    },
                },
            ];
        }

        route.Responses?.Add(
            "default",
            new OpenApiResponse
            {
                Description = "No key or a wrong one (401), another role's route (403), a limit (413, 429, 503).",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    [Problem.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
                },
            }
        );
        return Task.CompletedTask;
    }
}
