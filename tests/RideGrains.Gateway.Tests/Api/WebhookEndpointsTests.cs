using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

/// <summary>From the registration to a verified message. Retries and leases are tested with the ledger.</summary>
public class WebhookEndpointsTests
{
    [Fact]
    public async Task A_receiver_gets_signed_events_of_a_ride_and_of_its_refund()
    {
        await using var receiver = await WebhookReceiver.Start();
        await using var gateway = await TestGateway.Start();
        var added = await gateway.Send("POST /v1/webhooks", Json(new { receiver.Url }));
        Assert.Equal(201, added.Status);

        await gateway.Book("r1");
        var done = await gateway.StepUntil("r1", RideStatus.Completed);
        var completed = await receiver.First("ride.completed");
        await gateway.Send("POST /v1/rides/r1/adjust", """{"fare": 2.50, "note": "Late"}""");
        await Eventually.True(() => Task.FromResult(receiver.Messages.Any(IsRefund)));

        Assert.Equal(done.Fare, completed.Ride.GetProperty("fare").GetDecimal());
        Assert.All(receiver.Messages, message => message.Verify(added.Text("secret")!));
        Assert.DoesNotContain("whsec_", (await gateway.Send("GET /v1/webhooks")).Body + gateway.Log.Text);

        static bool IsRefund(WebhookMessage message) =>
            message.Type == "ride.updated" && message.Ride.GetProperty("fare").GetRawText() == "2.50";
    }

    [Fact]
    public async Task What_failed_is_listed_and_can_be_sent_again_until_the_webhook_is_deleted()
    {
        await using var receiver = await WebhookReceiver.Start();
        receiver.AnswerWith(410);
        await using var gateway = await TestGateway.Start();
        var added = await gateway.Send("POST /v1/webhooks", Json(new { receiver.Url, events = new[] { "ride.waiting" } }));
        var path = $"/v1/webhooks/{added.Text("id")}";

        await gateway.Book("r1");
        await Eventually.True(async () => (await gateway.Send($"GET {path}/failures?limit=1")).Body.Contains("answered 410"));
        receiver.AnswerWith(204);
        Assert.Equal(204, (await gateway.Send($"POST {path}/retry")).Status);
        await Eventually.True(async () => (await gateway.Send($"GET {path}/failures")).Body == """{"items":[],"next":null}""");

        Assert.Equal(2, receiver.Messages.Count);
        Assert.Equal(204, (await gateway.Send($"DELETE {path}")).Status);
        (await gateway.Send($"DELETE {path}")).AssertProblem(404, "not_found");
        (await gateway.Send($"GET {path}/failures")).AssertProblem(404, "not_found");
    }

    [Fact]
    public async Task A_bad_registration_names_its_field()
    {
        await using var receiver = await WebhookReceiver.Start();
        await using var gateway = await TestGateway.Start();
        Task<Reply> Add(string url, string[]? events = null) => gateway.Send("POST /v1/webhooks", Json(new { url, events }));

        (await Add("not a url")).AssertProblem(400, "invalid_field", "url");
        (await Add(receiver.Url, [])).AssertProblem(400, "invalid_field", "events");
        (await Add(receiver.Url, ["ride.done"])).AssertProblem(400, "invalid_field", "events");
        Assert.Equal(201, (await Add(receiver.Url)).Status);
        (await Add(receiver.Url)).AssertProblem(409, "url_in_use", "url");
    }
}
