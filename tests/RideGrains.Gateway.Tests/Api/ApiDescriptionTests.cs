using System.Text.Json.Nodes;

namespace RideGrains.Gateway.Tests.Api;

/// <summary>What makes a client that is generated from the OpenAPI document a good one.</summary>
public class ApiDescriptionTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    [Fact]
    public async Task Every_field_has_a_description()
    {
        var fields = (await Schemas())
            .SelectMany(schema =>
                from field in schema.Value!["properties"]?.AsObject() ?? []
                select (Name: $"{schema.Key}.{field.Key}", Description: (string?)field.Value!["description"])
            )
            .ToList();

        Assert.Contains(fields, field => field.Name == "RideView.pickup");
        var bare = fields.Where(field => string.IsNullOrWhiteSpace(field.Description)).Select(field => field.Name).ToList();
        Assert.True(bare.Count == 0, $"Write a doc comment for {string.Join(", ", bare)}.");
    }

    [Theory]
    [InlineData("RideView", "RideReason", "no_show")]
    [InlineData("Problem", "ProblemReason", "off_network")]
    public async Task Reason_names_its_known_values_and_admits_others(string schema, string list, string value)
    {
        var schemas = await Schemas();
        var reason = schemas[schema]!["properties"]!["reason"]!;

        Assert.Contains(value, schemas[list]!["enum"]!.AsArray().GetValues<string>());
        Assert.Equal($"#/components/schemas/{list}", (string?)reason["anyOf"]![0]!["$ref"]);
        Assert.Equal($$"""{"type":{{reason["type"]!.ToJsonString()}}}""", reason["anyOf"]![1]!.ToJsonString());
        Assert.Null(reason["enum"]);
    }

    [Fact]
    public async Task Generated_typescript_client_compiles_and_books()
    {
        ChildProcess.SkipIfAbsent("npm");
        var sample = Repository.PathOf("samples/typescript");

        await Run("npm", "ci", "--prefix", sample, "--ignore-scripts", "--no-audit", "--no-fund");
        await Run("npm", "run", "--prefix", sample, "generate", "--", $"{shared.Gateway.Url}/openapi/v1.json");
        await Run("npm", "run", "--prefix", sample, "build");
        var from = Samples.Corner(40);
        var to = Samples.Corner(70);
        var output = await Run(
            "node",
            $"{sample}/obj/book.js",
            shared.Gateway.Url,
            "typed",
            $"{from.Lat},{from.Lon}",
            $"{to.Lat},{to.Lon}"
        );

        var ride = await shared.Gateway.Send("GET /v1/rides/typed");
        Assert.Equal((1, true), (ride.Json.GetProperty("seats").GetInt32(), ride.Json.GetProperty("pool").GetBoolean()));
        Assert.Contains($"typed is waiting, for at most ${ride.Json.GetProperty("fareCeiling")}", output);
    }

    private static async Task<string> Run(string program, params string[] args)
    {
        using var process = new ChildProcess(program, args);
        var exitCode = await process.ExitCode();
        Assert.True(exitCode == 0, process.Output);
        return process.Output;
    }

    private async Task<JsonObject> Schemas()
    {
        var document = await shared.Gateway.Send("GET /openapi/v1.json");
        return JsonNode.Parse(document.Body)!["components"]!["schemas"]!.AsObject();
    }
}
