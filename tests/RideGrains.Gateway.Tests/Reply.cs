using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Tests;

/// <summary>A whole response.</summary>
internal sealed record Reply(int Status, string? MediaType, HttpResponseHeaders Headers, string Body)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Body);

    public string? Text(string field) => Json.TryGetProperty(field, out var value) ? value.GetString() : null;

    public void AssertProblem(int status, string reason, string? field = null)
    {
        Assert.Equal((status, "application/problem+json"), (Status, MediaType));
        Assert.Equal((status, reason, field), (Json.GetProperty("status").GetInt32(), Text("reason"), Text("field")));
        Assert.Contains(field ?? "", Text("detail"), StringComparison.OrdinalIgnoreCase);
        Assert.True(ProblemReasons.All.Contains(reason), $"Add {reason} to {nameof(ProblemReasons)}.");
        Assert.Equal(status is 429 or 503, Headers.RetryAfter is not null);
    }
}

internal static class Requests
{
    /// <param name="route">A method and a path, such as <c>GET /v1/policy</c>.</param>
    public static async Task<Reply> Send(
        this TestGateway gateway,
        string route,
        string? json = null,
        string? key = null,
        Action<HttpRequestMessage>? adjust = null
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Parse(route.Split(' ')[0]), route.Split(' ')[1])
        {
            Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
            Headers = { Authorization = key is null ? null : new AuthenticationHeaderValue("Bearer", key) },
        };
        adjust?.Invoke(request);
        using var response = await gateway.Http.SendAsync(request);
        var body = await response.Content.ReadAsStringAsync();
        return new Reply((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType, response.Headers, body);
    }

    /// <summary>Makes a key as the operator of <see cref="Samples"/>, and gives its secret.</summary>
    public static async Task<string> MakeKey(this TestGateway gateway, string name, string role, string? cab = null)
    {
        var made = await gateway.Send(
            "POST /v1/keys",
            Samples.Json(
                new
                {
                    name,
                    role,
                    cab,
                }
            ),
            Samples.OperatorKey
        );
        Assert.Equal(201, made.Status);
        return made.Text("secret")!;
    }

    /// <summary>What follows the <c>#</c> of a ride's link.</summary>
    public static string LinkToken(this Reply ride) => ride.Text("riderLink")!.Split('#')[1];

    public static Task<Reply> SignOn(this TestGateway gateway, string cab, int street) =>
        gateway.Send($"PUT /v1/cabs/{Uri.EscapeDataString(cab)}", Samples.Json(new { position = Samples.Corner(street) }));

    public static Task<Reply> Book(this TestGateway gateway, string id, int from = 40, int to = 70) =>
        gateway.Send("POST /v1/rides", Samples.Booking(id, from, to));
}
