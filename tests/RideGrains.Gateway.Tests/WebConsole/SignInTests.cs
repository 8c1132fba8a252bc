using RideGrains.Gateway.Access;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.WebConsole;

public class SignInTests(KeyedGateway shared) : IClassFixture<KeyedGateway>
{
    [Theory]
    [InlineData("", "/")]
    [InlineData("?next=%2Fdashboard", "/dashboard/")]
    [InlineData("?next=%2F%2Frides.example", "/")]
    public async Task Operator_gets_a_token_that_hides_the_key(string query, string landing)
    {
        var reply = await SignIn(OperatorKey, query);

        var cookie = Assert.Single(reply.Headers.GetValues("Set-Cookie"));
        Assert.Equal(landing, reply.Headers.Location?.OriginalString);
        Assert.EndsWith("samesite=strict; httponly", cookie);
        Assert.DoesNotContain(OperatorKey, cookie);
        Assert.Equal(200, (await Release(cookie.Split(';')[0], shared.Gateway.Url)).Status);
        (await Release(cookie.Split(';')[0], "https://rides.example")).AssertProblem(403, "foreign_origin");
    }

    [Theory]
    [InlineData(BookingKey)]
    [InlineData(DriverKey)]
    [InlineData("")]
    public async Task Nobody_else_does(string key) => Assert.False((await SignIn(key)).Headers.Contains("Set-Cookie"));

    [Fact]
    public async Task Token_must_be_current_unaltered_and_signed_with_an_operators_key()
    {
        var (future, past) = (DateTimeOffset.UtcNow.AddHours(1), DateTimeOffset.UtcNow.AddSeconds(-1));
        string[] tokens =
        [
            ApiKeys.IssueToken(OperatorKey, past),
            $"{future.ToUnixTimeSeconds()}.{ApiKeys.IssueToken(OperatorKey, past).Split('.')[1]}",
            ApiKeys.IssueToken(BookingKey, future),
            ApiKeys.IssueToken("a-key-that-was-withdrawn", future),
            OperatorKey,
        ];

        foreach (var token in tokens)
        {
            (await Release($"{KeyAuthentication.Cookie}={token}", shared.Gateway.Url)).AssertProblem(401, "no_key");
        }
    }

    private Task<Reply> SignIn(string key, string query = "") =>
        shared.Gateway.Send($"POST /sign-in{query}", adjust: request =>
            request.Content = new FormUrlEncodedContent([new("key", key)])
        );

    private Task<Reply> Release(string cookie, string origin) => shared.Gateway.Send("DELETE /v1/policy/pin", adjust: request =>
        {
            request.Headers.Add("Cookie", cookie);
            request.Headers.Add("Origin", origin);
        });
}
