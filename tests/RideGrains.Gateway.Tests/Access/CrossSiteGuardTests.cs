namespace RideGrains.Gateway.Tests.Access;

/// <summary>A page of another site can make the operator's browser call loopback; these headers give it away.</summary>
public class CrossSiteGuardTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    [Theory]
    [InlineData("Host", "rides.example", "foreign_host")]
    [InlineData("Host", "localhost.example:8080", "foreign_host")]
    [InlineData("Host", "127.0.0.1.example", "foreign_host")]
    [InlineData("Origin", "https://rides.example", "foreign_origin")]
    [InlineData("Origin", "http://127.0.0.1:1", "foreign_origin")]
    [InlineData("Origin", "null", "foreign_origin")]
    public async Task Foreign_header_is_refused_on_api_and_pages(string header, string value, string reason)
    {
        foreach (var route in new[] { "DELETE /v1/policy/pin", "GET /", "GET /dashboard/" })
        {
            (await shared.Gateway.Send(route, key: "any", adjust: request => request.Headers.Add(header, value))).AssertProblem(
                403,
                reason
            );
        }
    }

    [Theory]
    [InlineData("localhost:8080")]
    [InlineData("[::1]:8080")]
    public async Task Own_pages_pass_by_any_loopback_name(string host)
    {
        var reply = await shared.Gateway.Send("GET /v1/policy", adjust: request =>
        {
            request.Headers.Host = host;
            request.Headers.Add("Origin", $"http://{host}");
        });

        Assert.Equal(200, reply.Status);
    }
}
