using System.Net;
using System.Net.ServerSentEvents;
using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Access;

/// <summary>A proxy changes the <c>Host</c> by which a gateway knows its own pages, and makes every caller look local.</summary>
public class ProxyTests(OpenGateway open) : IClassFixture<OpenGateway>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Through_the_example_an_operator_signs_in_and_follows_a_ride_as_it_changes()
    {
        await using var gateway = await TestGateway.Start(Keys() with { TrustedProxies = ["127.0.0.1"] });
        using var nginx = new Nginx();
        await nginx.StartExample(gateway.Url);
        await gateway.Send("POST /v1/rides", Booking("a"), BookingKey);

        using var signIn = await SignIn(nginx.Http, nginx.TlsUrl);
        using var foreign = await SignIn(nginx.Http, "https://other.example");
        Assert.Contains("; secure", Assert.Single(signIn.Headers.GetValues("Set-Cookie")));
        Assert.Equal(HttpStatusCode.Forbidden, foreign.StatusCode);

        // The stream stays open, so an event arrives only if nginx passes it on at once.
        await using var stream = await nginx.Http.GetStreamAsync("/v1/rides/a/events", Cancellation);
        await using var events = SseParser.Create(stream).EnumerateAsync(Cancellation).GetAsyncEnumerator(Cancellation);
        Assert.Contains("\"waiting\"", await Next(events));
        await gateway.StepUntil("a", RideStatus.Aboard);
        Assert.DoesNotContain("\"waiting\"", await Next(events));
    }

    [Fact]
    public async Task A_public_address_is_enough_behind_nginx_with_its_defaults()
    {
        using var nginx = new Nginx();
        await using var gateway = await TestGateway.Start(Keys() with { PublicUrl = nginx.PlainUrl + "/" });
        await nginx.StartWithDefaults(gateway.Url);

        using var own = await SignIn(nginx.Http, nginx.PlainUrl);
        using var foreign = await SignIn(nginx.Http, "https://other.example");

        Assert.Equal((HttpStatusCode.Found, HttpStatusCode.Forbidden), (own.StatusCode, foreign.StatusCode));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_gateway_without_keys_serves_nobody_through_nginx(bool isExample)
    {
        using var nginx = new Nginx();
        await (isExample ? nginx.StartExample(open.Gateway.Url) : nginx.StartWithDefaults(open.Gateway.Url));

        using var answer = await nginx.Http.GetAsync("/v1/policy", Cancellation);

        Assert.Equal(HttpStatusCode.Forbidden, answer.StatusCode);
        Assert.Contains("forwarded_without_keys", await answer.Content.ReadAsStringAsync(Cancellation));
    }

    [Theory]
    [InlineData("Forwarded", "for=192.0.2.1")]
    [InlineData("Via", "1.1 proxy")]
    [InlineData("X-Forwarded-For", "127.0.0.1")]
    [InlineData("X-Real-IP", "192.0.2.1")]
    public async Task Nor_through_another_proxy(string header, string value)
    {
        var reply = await open.Gateway.Send("GET /v1/policy", adjust: request => request.Headers.Add(header, value));

        reply.AssertProblem(403, "forwarded_without_keys");
    }

    [Theory]
    [InlineData("127.0.0.0/8", HttpStatusCode.Found)]
    [InlineData("192.0.2.0/24", HttpStatusCode.Forbidden)]
    public async Task Only_a_trusted_proxy_may_name_the_host(string trusted, HttpStatusCode status)
    {
        await using var gateway = await TestGateway.Start(Keys() with { TrustedProxies = [trusted] });
        gateway.Http.DefaultRequestHeaders.Add("X-Forwarded-Host", "rides.example");

        using var answer = await SignIn(gateway.Http, "https://rides.example");

        Assert.Equal(status, answer.StatusCode);
    }

    private static async Task<string> Next(IAsyncEnumerator<SseItem<string>> events)
    {
        Assert.True(await events.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)));
        return events.Current.Data;
    }

    private static async Task<HttpResponseMessage> SignIn(HttpClient http, string origin)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/sign-in");
        request.Content = new FormUrlEncodedContent([new("key", OperatorKey)]);
        request.Headers.Add("Origin", origin);
        return await http.SendAsync(request);
    }
}
