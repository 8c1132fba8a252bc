using RideGrains.Contracts;
using RideGrains.Gateway.Access;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public class KeyEndpointsTests(KeyedGateway shared) : IClassFixture<KeyedGateway>
{
    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task Secret_is_given_once_and_works_until_the_key_is_deleted()
    {
        var secret = await _gateway.MakeKey("Ann/1", "driver", "cab-7");

        var own = await _gateway.Send("GET /v1/me", key: secret);
        var list = await _gateway.Send("GET /v1/keys", key: OperatorKey);
        var stored = await _gateway.Grains.GetGrain<IKeysGrain>(0).Changes([]);
        Assert.Equal("""{"name":"Ann/1","role":"driver","cab":"cab-7"}""", own.Body);
        Assert.Contains("""{"name":"Ann/1","role":"driver","cab":"cab-7","source":"api",""", list.Body);
        Assert.Contains("""{"name":"ops","role":"operator","cab":null,"source":"settings",""", list.Body);
        Assert.DoesNotContain("Hash", list.Body);

        Assert.Equal(204, (await _gateway.Send("DELETE /v1/keys/ann%2F1", key: OperatorKey)).Status);
        (await _gateway.Send("GET /v1/me", key: secret)).AssertProblem(401, "wrong_key");
        (await _gateway.Send("DELETE /v1/keys/ann%2F1", key: OperatorKey)).AssertProblem(404, "not_found");
        Assert.DoesNotContain(secret, list.Body + Json(stored) + _gateway.Log.Text);
        Assert.Contains("The driver key 'Ann/1' was made by 'ops'.", _gateway.Log.Text);
        Assert.Contains("The key 'Ann/1' was deleted by 'ops'.", _gateway.Log.Text);
    }

    [Theory]
    [InlineData("""{"name":"","role":"booking"}""", "name")]
    [InlineData("""{"name":"a","role":"admin"}""", "role")]
    [InlineData("""{"name":"a","role":"driver"}""", "cab")]
    [InlineData("""{"name":"a","role":"booking","cab":"c"}""", "cab")]
    public async Task Bad_key_is_refused_by_its_field(string body, string field) =>
        (await _gateway.Send("POST /v1/keys", body, OperatorKey)).AssertProblem(400, "invalid_field", field);

    [Fact]
    public async Task Name_stands_for_one_key_and_the_settings_keep_theirs()
    {
        await _gateway.MakeKey("twice", "booking");

        foreach (var name in new[] { "TWICE", "Ops" })
        {
            var again = await _gateway.Send("POST /v1/keys", Json(new { name, role = "booking" }), OperatorKey);
            again.AssertProblem(409, "name_in_use", "name");
        }

        (await _gateway.Send("DELETE /v1/keys/ops", key: OperatorKey)).AssertProblem(409, "key_in_settings");
    }

    [Fact]
    public async Task Booking_key_cannot_tell_anothers_ride_from_none_except_by_booking_its_id()
    {
        var mine = await _gateway.MakeKey("hotel", "booking");
        var other = await _gateway.MakeKey("clinic", "booking");
        string[] routes = ["GET /v1/rides/guest", "GET /v1/rides/guest/events", "POST /v1/rides/guest/cancel"];
        async Task<string[]> AnswersTo(string key) =>
            await Task.WhenAll(routes.Select(async route => (await _gateway.Send(route, key: key)).Body));
        var forNoRide = await AnswersTo(other);

        Assert.Equal(201, (await _gateway.Send("POST /v1/rides", Booking("guest"), mine)).Status);

        Assert.All(forNoRide, body => Assert.Contains("not_found", body));
        Assert.Equal(forNoRide, await AnswersTo(other));
        var sameBody = await _gateway.Send("POST /v1/rides", Booking("guest"), other);
        sameBody.AssertProblem(409, "id_in_use", "id");
        Assert.Equal(sameBody.Body, (await _gateway.Send("POST /v1/rides", Booking("guest", to: 71), other)).Body);
        foreach (var key in new[] { mine, BookingKey, OperatorKey })
        {
            Assert.Equal(200, (await _gateway.Send("POST /v1/rides", Booking("guest"), key)).Status);
            Assert.Equal("waiting", (await _gateway.Send("GET /v1/rides/guest", key: key)).Text("status"));
        }

        Assert.Equal("cancelled", (await _gateway.Send("POST /v1/rides/guest/cancel", key: mine)).Text("status"));
    }

    [Fact]
    public async Task New_key_inherits_no_rides_from_its_name_or_from_the_settings()
    {
        await _gateway.Send("POST /v1/rides", Booking("by-predecessor"), await _gateway.MakeKey("partner", "booking"));
        await _gateway.Send("POST /v1/rides", Booking("by-settings"), BookingKey);
        await _gateway.Send("DELETE /v1/keys/partner", key: OperatorKey);

        var successor = await _gateway.MakeKey("partner", "booking");

        (await _gateway.Send("GET /v1/rides/by-predecessor", key: successor)).AssertProblem(404, "not_found");
        (await _gateway.Send("GET /v1/rides/by-settings", key: successor)).AssertProblem(404, "not_found");
    }

    [Fact]
    public async Task Deleting_a_key_ends_its_streams_and_sign_ins_even_by_its_own_call()
    {
        var secret = await _gateway.MakeKey("night-shift", "operator");
        await _gateway.Send("POST /v1/rides", Booking("followed"), secret);
        await _gateway.Send("PUT /v1/cabs/followed", Json(new { position = Corner(10) }), secret);
        using var ride = await EventReader.Open(_gateway, "/v1/rides/followed/events", secret);
        using var cab = await EventReader.Open(_gateway, "/v1/cabs/followed/events", secret);
        await Task.WhenAll(ride.Next(), cab.Next());
        var signIn = await _gateway.Send("POST /sign-in", adjust: request =>
            request.Content = new FormUrlEncodedContent([new("key", secret)])
        );
        var cookie = Assert.Single(signIn.Headers.GetValues("Set-Cookie")).Split(';')[0];
        Assert.DoesNotContain(secret, cookie);
        Assert.Equal("night-shift", (await OwnKeyBy(cookie)).Text("name"));

        Assert.Equal(204, (await _gateway.Send("DELETE /v1/keys/night-shift", key: secret)).Status);

        Assert.True(await ride.HasEnded());
        Assert.True(await cab.HasEnded());
        (await OwnKeyBy(cookie)).AssertProblem(401, "no_key");
    }

    [Fact]
    public async Task Token_must_be_current_unaltered_and_of_an_operator()
    {
        var (future, past) = (DateTimeOffset.UtcNow.AddHours(1), DateTimeOffset.UtcNow.AddSeconds(-1));
        var secret = await _gateway.MakeKey("day-shift", "operator");
        var expired = StoredKeys.IssueToken(secret, past);
        string[] tokens =
        [
            expired,
            expired.Replace($"~{past.ToUnixTimeSeconds()}", $"~{future.ToUnixTimeSeconds()}", StringComparison.Ordinal),
            expired.Split('~')[0],
            StoredKeys.IssueToken(await _gateway.MakeKey("no-operator", "booking"), future),
        ];

        foreach (var token in tokens)
        {
            (await OwnKeyBy($"{KeyAuthentication.Cookie}={token}")).AssertProblem(401, "no_key");
        }
    }

    [Fact]
    public async Task First_key_on_a_keyless_gateway_locks_nobody_out_and_opens_nothing()
    {
        await using var open = await TestGateway.Start();

        var secret = await open.MakeKey("first", "booking");

        Assert.Equal(200, (await open.Send("GET /v1/keys")).Status);
        Assert.Equal(200, (await open.Send("GET /v1/keys", key: "a-placeholder-as-before")).Status);
        (await open.Send("GET /v1/keys", key: secret)).AssertProblem(403, "forbidden");
        var fromOutside = await open.Send("GET /v1/me", key: secret, adjust: request => request.Headers.Host = "rides.example");
        fromOutside.AssertProblem(403, "foreign_host");

        await open.Send("DELETE /v1/keys/first");
        (await open.Send("GET /v1/keys", key: secret)).AssertProblem(401, "wrong_key");
    }

    [Fact]
    public async Task Gateway_that_has_never_read_the_keys_says_try_again_and_later_keeps_what_it_read()
    {
        static Task Fail() => throw new TimeoutException();
        var (key, secret) = StoredKeys.Make("early", Role.Booking, cab: null, by: "ops");
        await using var late = await TestGateway.Start(Keys(), prepare: gateway => gateway.Before[typeof(IKeysGrain)] = Fail);

        (await late.Send("GET /v1/me", key: secret)).AssertProblem(503, "unavailable");
        Assert.Equal(200, (await late.Send("GET /v1/me", key: OperatorKey)).Status);
        Assert.Equal(503, (await late.Send("GET /readyz")).Status);

        late.Before.Clear();
        await late.Grains.GetGrain<IKeysGrain>(0).Add(key);
        await Eventually.True(async () => (await late.Send("GET /v1/me", key: secret)).Status == 200);

        late.Before[typeof(IKeysGrain)] = Fail;
        (await late.Send("GET /v1/keys", key: OperatorKey)).AssertProblem(503, "unavailable");
        Assert.Equal(201, (await late.Send("POST /v1/rides", Booking("meanwhile"), secret)).Status);
    }

    private Task<Reply> OwnKeyBy(string cookie) =>
        _gateway.Send("GET /v1/me", adjust: request => request.Headers.Add("Cookie", cookie));
}
