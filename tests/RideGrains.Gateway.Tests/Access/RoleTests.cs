using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Routing;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Access;

/// <summary>The routes come from the running application, so a new one is held to these rules without being listed.</summary>
public partial class RoleTests(KeyedGateway shared) : IClassFixture<KeyedGateway>
{
    private const string WrongKey = "wrong-key-for-tests";
    private const string OpenToAll =
        "/healthz /readyz /openapi/ /reference /sign-in /sign-out /console/files/ /driver /rider /gofs/";

    private static readonly string[] Corrections = ["/reassign", "/abort", "/adjust"];

    /// <summary>For operators only, though they lie under another role's paths.</summary>
    private static readonly string[] LedgerRoutes = ["GET /v1/rides", "GET /v1/cabs", "DELETE /v1/rides/own%2Fcab"];

    private readonly TestGateway _gateway = shared.Gateway;

    [Theory]
    [InlineData(null, 401, "")]
    [InlineData(WrongKey, 401, "")]
    [InlineData(BookingKey, 403, "/v1/quotes /v1/rides /v1/me")]
    [InlineData("booking", 403, "/v1/quotes /v1/rides /v1/me")]
    [InlineData(DriverKey, 403, "/v1/cabs /v1/me /map/")]
    [InlineData("driver", 403, "/v1/cabs /v1/me /map/")]
    [InlineData(OperatorKey, 403, "/")]
    [InlineData("operator", 403, "/")]
    [InlineData("link", 403, "/map/")]
    public async Task Every_route_admits_exactly_its_roles(string? caller, int refusal, string own)
    {
        var key = await KeyOf(caller);
        var open = $"{OpenToAll} {own}".TrimEnd().Split(' ');
        var routes = Routes();
        Assert.Superset(
            new HashSet<string> { "GET /", "POST /v1/rides", "POST /v1/cabs/own%2Fcab/stops", "GET /dashboard/" },
            routes
        );

        foreach (var route in routes)
        {
            var status = await StatusOf(_gateway.Http, route, key);

            var isCorrection = Corrections.Any(end => route.EndsWith(end, StringComparison.Ordinal));
            var isOperatorsOnly = isCorrection || LedgerRoutes.Contains(route);
            var allowed = isOperatorsOnly
                ? caller is OperatorKey or "operator"
                : open.Any(prefix => route.Split(' ')[1].StartsWith(prefix, StringComparison.Ordinal));
            allowed = route == "GET /v1/rider" ? caller == "link" : allowed;
            Assert.True(allowed ? status is not (401 or 403) : status == refusal, $"{route} answered {status}.");
        }
    }

    [Fact]
    public void The_manual_lists_exactly_the_routes_that_need_no_key()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/api.md"))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries));
        var cells = rows.Where(row => row is [_, _, "anyone", ..]).SelectMany(row => row[1].Split('`', ' '));
        var listed = cells.Where(word => word.StartsWith('/')).Select(FirstSegment);

        Assert.Equal(OpenToAll.Split(' ').Select(FirstSegment).ToHashSet(), listed.ToHashSet());

        static string FirstSegment(string path) => path.Split('/')[1];
    }

    [Theory]
    [InlineData("other")]
    [InlineData("own%252Fcab")]
    [InlineData("OWN%2Fcab")]
    public async Task Driver_reaches_no_other_cab(string cab)
    {
        foreach (var route in Routes().Where(route => route.Contains("/v1/cabs/", StringComparison.Ordinal)))
        {
            (await _gateway.Send(route.Replace("own%2Fcab", cab, StringComparison.Ordinal), "{}", DriverKey)).AssertProblem(
                403,
                "forbidden"
            );
        }
    }

    [Fact]
    public async Task Metrics_that_the_tool_adds_are_for_operators()
    {
        using var up = new ServerProcess("up");
        foreach (var (name, key) in Keys().Keys)
        {
            var settings = new Dictionary<string, string?>
            {
                ["Secret"] = key.Secret,
                ["Role"] = $"{key.Role}",
                ["Cab"] = key.Cab,
            };
            foreach (var (setting, value) in settings.Where(pair => pair.Value is not null))
            {
                up.Environment[$"RideGrains__Gateway__Keys__{name}__{setting}"] = value!;
            }
        }

        await up.Start();
        var statuses = await Task.WhenAll(
            new[] { null, WrongKey, BookingKey, DriverKey, OperatorKey }.Select(key => StatusOf(up.Http, "GET /metrics", key))
        );

        Assert.Equal([401, 401, 403, 403, 200], statuses);
        Assert.DoesNotContain("key-for-tests", up.Output);
    }

    [Fact]
    public async Task Missing_and_wrong_keys_are_told_apart()
    {
        var missing = await _gateway.Send("GET /v1/policy");

        missing.AssertProblem(401, "no_key");
        Assert.Equal("Bearer", missing.Headers.WwwAuthenticate.ToString());
        (await _gateway.Send("GET /v1/policy", key: OperatorKey + "x")).AssertProblem(401, "wrong_key");
    }

    [Fact]
    public async Task Log_holds_no_key_and_no_position()
    {
        await _gateway.Send("POST /v1/rides", Booking("logged"), BookingKey);
        await _gateway.Send("POST /v1/rides", Booking("logged", to: 71), BookingKey);
        await _gateway.Send("POST /v1/rides", Booking("logged")[..^1], BookingKey);
        await _gateway.Send("POST /v1/rides", Booking("logged"), DriverKey);

        Assert.Contains("/v1/rides", _gateway.Log.Text);
        Assert.DoesNotContain("key-for-tests", _gateway.Log.Text);
        Assert.DoesNotContain(Json(Corner(40).Lon), _gateway.Log.Text);
    }

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Parameter();

    /// <param name="caller">A key of the settings, the role of a key to make now, or <c>link</c> for a rider's link.</param>
    private async Task<string?> KeyOf(string? caller) =>
        caller switch
        {
            "booking" or "operator" => await _gateway.MakeKey($"new-{caller}", caller),
            "driver" => await _gateway.MakeKey("new-driver", caller, OwnCab),
            "link" => (await _gateway.Send("POST /v1/rides", Booking("linked"), BookingKey)).LinkToken(),
            _ => caller,
        };

    private HashSet<string> Routes() =>
        [
            .. from endpoint in ((IEndpointRouteBuilder)_gateway.App)
                .DataSources.SelectMany(source => source.Endpoints)
                .Cast<RouteEndpoint>()
            from method in endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]
            select $"{method} {Parameter().Replace(endpoint.RoutePattern.RawText!, Uri.EscapeDataString(OwnCab))}",
        ];

    // Headers only, because the dashboard's trace never ends.
    private static async Task<int> StatusOf(HttpClient http, string route, string? key)
    {
        using var request = new HttpRequestMessage(HttpMethod.Parse(route.Split(' ')[0]), route.Split(' ')[1]);
        request.Headers.Authorization = key is null ? null : new("Bearer", key);
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return (int)response.StatusCode;
    }
}
