using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Ledger.Rides;
using RideGrains.Ledger.Sql;
using RideGrains.Ledger.Webhooks;
using static RideGrains.Ledger.Tests.Rows;

namespace RideGrains.Ledger.Tests.Webhooks;

/// <summary>The queue on both databases, sent to receivers that the tests start on loopback.</summary>
public class DeliveryTests(Databases databases)
{
    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);

    private LedgerOptions Options =>
        new()
        {
            RetentionDays = 1,
            AllowPrivateWebhooks = true,
            RealTime = _clock,
        };

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Each_change_is_queued_once_however_often_its_row_is_written(Engine engine)
    {
        using var database = await databases.New(engine);
        await using var receiver = await WebhookReceiver.Start();
        await using var choosy = await WebhookReceiver.Start();
        var webhook = await Register(database, receiver.Url);
        await Register(database, choosy.Url, "ride.completed");
        var refunded = Completed("r") with { Revision = 7, FareCents = 0 };
        LedgerRow[] life = [Waiting("r"), Waiting("r") with { Revision = 1 }, Completed("r"), refunded];

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Write(database, life)));
        await SendDue(database);

        var inOrder = receiver.Messages.OrderBy(message => message.Ride.GetProperty("revision").GetInt32());
        Assert.Equal(["ride.waiting", "ride.completed", "ride.updated"], inOrder.Select(message => message.Type));
        Assert.All(receiver.Messages, message => message.Verify(webhook.Secret!));
        Assert.Equal("ride.completed", Assert.Single(choosy.Messages).Type);
        Assert.All(await Store(database).List(), listed =>
            Assert.Equal((0, 0, null), (listed.Pending, listed.Failed, listed.Secret))
        );
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task A_failure_is_tried_ten_times_ever_further_apart_under_one_id(Engine engine)
    {
        using var database = await databases.New(engine);
        await using var receiver = await WebhookReceiver.Start();
        receiver.AnswerWith(500);
        var webhook = await Register(database, receiver.Url);
        await Write(database, Completed("r"));

        foreach (var seconds in new[] { 5, 30, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000 })
        {
            await SendDue(database);
            await SendDue(database);
            var failure = await OnlyFailure(database, webhook);
            Assert.InRange((failure.NextAttemptAt - failure.LastAttemptAt)!.Value.TotalSeconds, seconds - 0.01, 1.2 * seconds);
            _clock.SetUtcNow(failure.NextAttemptAt!.Value.AddMilliseconds(1));
        }

        await SendDue(database);

        var last = await OnlyFailure(database, webhook);
        Assert.Equal((10, null, "The receiver answered 500."), (last.Attempts, last.NextAttemptAt, last.LastError));
        Assert.Equal(Enumerable.Repeat(last.Id, 10), receiver.Messages.Select(message => message.Id));

        _clock.Advance(TimeSpan.FromDays(14));
        await new DeliveryStore(database, Options).DeleteOld();
        Assert.Empty((await Store(database).Failures(webhook.Id, null, 10)).Items);
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Silos_never_take_the_same_delivery_unless_its_taker_has_died(Engine engine)
    {
        using var database = await databases.New(engine);
        await using var receiver = await WebhookReceiver.Start();
        await Register(database, receiver.Url);
        await Write(database, [.. Enumerable.Range(0, 30).Select(ride => Completed($"r{ride}"))]);
        var queue = new DeliveryStore(database, Options);
        var target = Assert.Single(await queue.ReceiversWithWork());

        var taken = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => queue.TakeDue(target, 30)));
        Assert.Equal(30, taken.Sum(deliveries => deliveries.Count));
        Assert.Empty(await queue.ReceiversWithWork());

        _clock.Advance(TimeSpan.FromSeconds(21));
        await SendDue(database);
        Assert.Equal(30, receiver.Messages.DistinctBy(message => message.Id).Count());
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Gone_ends_the_subscription(Engine engine)
    {
        using var database = await databases.New(engine);
        await using var receiver = await WebhookReceiver.Start();
        receiver.AnswerWith(410);
        await Register(database, receiver.Url);
        await Write(database, Completed("first"));
        await SendDue(database);

        await Write(database, Completed("second"));

        Assert.True(Assert.Single(await Store(database).List()) is { Active: false, Pending: 0, Failed: 1 });
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task Erasing_a_ride_reaches_the_messages_that_still_wait(Engine engine)
    {
        using var database = await databases.New(engine);
        await using var receiver = await WebhookReceiver.Start();
        await Register(database, receiver.Url);
        await Write(database, Completed("r") with { Reference = "secret", Note = "secret" });

        await new RideRecorder(database, _clock).Erase("r");
        await SendDue(database);

        Assert.Equal(["ride.completed", "ride.erased"], receiver.Messages.Select(message => message.Type).Order());
        Assert.All(receiver.Messages, message => Assert.DoesNotMatch(@"secret|40\.758", message.Body));
        Assert.All(receiver.Messages, message => Assert.Contains("\"fare\":9.35", message.Body));
    }

    [Theory, MemberData(nameof(Databases.Engines), MemberType = typeof(Databases))]
    public async Task The_number_of_webhooks_is_limited(Engine engine)
    {
        using var database = await databases.New(engine);
        await using var receiver = await WebhookReceiver.Start();
        for (var number = 0; number < 20; number++)
        {
            Assert.NotNull(await Register(database, $"{receiver.Url}/{number}"));
        }

        Assert.Equal("too_many_webhooks", (await Store(database).Add(receiver.Url, RideEvents.Types)).Refusal?.Reason);
    }

    [Fact]
    public async Task A_redirect_is_a_failure_and_is_not_followed()
    {
        using var database = await databases.New(Engine.Sqlite);
        await using var receiver = await WebhookReceiver.Start();
        await using var elsewhere = await WebhookReceiver.Start();
        receiver.Answer = context =>
        {
            context.Response.Redirect(elsewhere.Url, permanent: false, preserveMethod: true);
            return Task.CompletedTask;
        };
        var webhook = await Register(database, receiver.Url);
        await Write(database, Completed("r"));

        await SendDue(database);

        Assert.Contains("307", (await OnlyFailure(database, webhook)).LastError);
        Assert.Empty(elsewhere.Messages);
    }

    [Theory]
    [InlineData("127.0.0.1")]
    [InlineData("localhost")]
    public async Task Without_the_setting_nothing_reaches_loopback_even_if_it_was_registered(string host)
    {
        using var database = await databases.New(Engine.Sqlite);
        await using var receiver = await WebhookReceiver.Start();
        var webhook = await Register(database, $"http://{host}:{receiver.Port}/");
        await Write(database, Completed("r"));

        await SendDue(database, Options with { AllowPrivateWebhooks = false });

        Assert.Contains("AllowPrivateWebhooks", (await OnlyFailure(database, webhook)).LastError);
        Assert.Empty(receiver.Messages);
    }

    [Fact]
    public async Task A_receiver_that_never_answers_delays_no_other()
    {
        using var database = await databases.New(Engine.Sqlite);
        await using var stuck = await WebhookReceiver.Start();
        await using var quick = await WebhookReceiver.Start();
        stuck.Answer = context => Task.Delay(Timeout.Infinite, context.RequestAborted);
        await Register(database, stuck.Url);
        await Register(database, quick.Url);
        using var client = new WebhookClient(Options);
        using var sender = new WebhookSender(new DeliveryStore(database, Options), client, NullLogger<WebhookSender>.Instance);
        await sender.StartAsync(CancellationToken.None);

        await Write(
            database,
            [.. Enumerable.Range(0, 200).Select(ride => Waiting($"r{ride}") with { Phase = RidePhase.Rejected })]
        );
        await Eventually.True(() => Task.FromResult(quick.Messages.Count == 200));

        // In step with each other, both would have had about as many.
        Assert.InRange(stuck.Messages.Count, 0, 100);
        await sender.StopAsync(CancellationToken.None);
    }

    private WebhookStore Store(LedgerDatabase database) => new(database, _clock);

    private Task Write(LedgerDatabase database, params LedgerRow[] rows) => new RideRecorder(database, _clock).Write(rows);

    private async Task<Webhook> Register(LedgerDatabase database, string url, string? onlyType = null) =>
        (await Store(database).Add(url, onlyType is null ? RideEvents.Types : [onlyType])).Value!;

    private async Task<FailedDelivery> OnlyFailure(LedgerDatabase database, Webhook webhook) =>
        Assert.Single((await Store(database).Failures(webhook.Id, null, 10)).Items);

    /// <summary>As a silo that has just started would, with nothing in memory.</summary>
    private async Task SendDue(LedgerDatabase database, LedgerOptions? options = null)
    {
        var queue = new DeliveryStore(database, Options);
        using var client = new WebhookClient(options ?? Options);
        foreach (var receiver in await queue.ReceiversWithWork())
        {
            var due = await queue.TakeDue(receiver, 100);
            await queue.Record(
                receiver,
                await Task.WhenAll(due.Select(one => client.Send(receiver, one, CancellationToken.None)))
            );
        }
    }
}
