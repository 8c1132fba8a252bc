using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Rides;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Api;

/// <summary>
/// Lists the values of the fields that hold a stable word. Each stays a string, "one of these or any other", because a client
/// that was generated from a closed list would fail on the first word that a later release adds.
/// </summary>
internal static class KnownWords
{
    public static void AddTo(OpenApiDocument document)
    {
        var rideReasons = ConstantsOf(typeof(Reasons));
        Describe(document, nameof(Problem), "reason", "ProblemReason", ProblemReasons.All);
        Describe(document, nameof(RideView), "reason", "RideReason", rideReasons);
        Describe(document, nameof(RiderView), "reason", "RideReason", rideReasons);
        Describe(document, nameof(RideView), "flags", "RideFlag", ConstantsOf(typeof(RideFlags)));
        Describe(document, nameof(RideHistoryEntry), "event", "RideHistoryEvent", ConstantsOf(typeof(HistoryEvents)));
        Describe(document, nameof(ReceiptLine), "kind", "ReceiptLineKind", ConstantsOf(typeof(FareLineKinds)));
    }

    private static void Describe(
        OpenApiDocument document,
        string schema,
        string field,
        string listName,
        IEnumerable<string> words
    )
    {
        var list = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Description = "The values known to this release. A later one may add more.",
            Enum = [.. words.Select(JsonNode (word) => word)],
        };
        document.AddComponent<IOpenApiSchema>(listName, list);

        var property = document.Components!.Schemas![schema].Properties![field];
        var text = (OpenApiSchema)(property.Items ?? property);
        text.AnyOf = [new OpenApiSchemaReference(listName, document), new OpenApiSchema { Type = text.Type }];
    }

    private static string[] ConstantsOf(Type words) =>
        [.. words.GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => field.GetValue(null)).OfType<string>()];
}
