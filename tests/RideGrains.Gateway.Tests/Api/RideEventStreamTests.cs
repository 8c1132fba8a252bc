using System.Net.ServerSentEvents;
using System.Text;
using Microsoft.AspNetCore.Http;
using RideGrains.Contracts;
using RideGrains.Gateway.Api;

namespace RideGrains.Gateway.Tests.Api;

public class RideEventStreamTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    [Fact]
    public async Task Each_change_is_one_event_and_a_long_silence_is_one_comment()
    {
        await shared.Gateway.Book("scripted");
        var waiting = (await shared.Gateway.Grains.GetGrain<IRideGrain>("scripted").Get())!;
        var assigned = waiting with { Status = RideStatus.Assigned, Fare = 9 };
        var cheaper = assigned with { Fare = 8 };
        var silence = Enumerable.Repeat(waiting, RideEventStream.PollsPerKeepAlive);
        var completed = cheaper with { Status = RideStatus.Completed };
        var polls = new Queue<RideView?>([.. silence, assigned, assigned, cheaper, completed]);
        using var body = new MemoryStream();
        var context = new DefaultHttpContext { RequestServices = shared.Gateway.App.Services, Response = { Body = body } };
        var stream = new RideEventStream(() => Task.FromResult(polls.Dequeue()), context) { PollInterval = TimeSpan.Zero };

        await stream.StartWith(waiting).ExecuteAsync(context);

        body.Position = 0;
        var events = SseParser.Create(body).Enumerate().Select(item => $"{item.EventType} {item.EventId}");
        Assert.Equal(["status waiting", "status assigned", "update assigned", "status completed"], events);
        Assert.Single(Encoding.UTF8.GetString(body.ToArray()).Split('\n'), line => line == ":");
    }
}
