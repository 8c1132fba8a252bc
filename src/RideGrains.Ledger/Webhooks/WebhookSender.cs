using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace RideGrains.Ledger.Webhooks;

/// <summary>Sends the deliveries that are due. Each webhook has a loop of its own, so a slow receiver delays no other.</summary>
internal sealed class WebhookSender(DeliveryStore deliveries, WebhookClient client, ILogger<WebhookSender> logger)
    : BackgroundService
{
    private const int SendsAtOnce = 16;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly OutageLog _outages = new(logger, "Using the queue of webhook deliveries");
    private readonly Dictionary<string, Task> _loops = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(PollInterval);
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                await _outages.Succeeds(() => StartLoops(stoppingToken));
            }
        }
        finally
        {
            await Task.WhenAll(_loops.Values);
        }
    }

    private async Task StartLoops(CancellationToken stopping)
    {
        foreach (var (webhook, _) in _loops.Where(loop => loop.Value.IsCompleted))
        {
            _loops.Remove(webhook);
        }

        var receivers = await deliveries.ReceiversWithWork().WaitAsync(stopping);
        foreach (var receiver in receivers.Where(receiver => !_loops.ContainsKey(receiver.Id)))
        {
            _loops[receiver.Id] = _outages.Succeeds(() => SendDue(receiver, stopping));
        }
    }

    private async Task SendDue(Receiver receiver, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested && await deliveries.TakeDue(receiver, SendsAtOnce) is [_, ..] due)
        {
            var attempts = await Task.WhenAll(due.Select(delivery => client.Send(receiver, delivery, stopping)));
            await deliveries.Record(receiver, attempts);
        }
    }
}
