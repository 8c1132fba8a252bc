using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace RideGrains.Ledger.Webhooks;

internal enum AttemptOutcome
{
    Delivered,
    Failed,

    /// <summary>The receiver wants no more events.</summary>
    Gone,
}

/// <param name="Error">For the operator. It never holds what the receiver sent.</param>
internal sealed record Attempt(Delivery Delivery, AttemptOutcome Outcome, string? Error = null);

/// <summary>
/// Posts one signed message. It uses no proxy and follows no redirect, so the address that it checks is the last.
/// </summary>
internal sealed class WebhookClient : IDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    private readonly LedgerOptions _options;
    private readonly HttpClient _http;

    public WebhookClient(LedgerOptions options)
    {
        _options = options;
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
            ConnectCallback = Connect,
            ConnectTimeout = Timeout,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        _http = new HttpClient(handler) { Timeout = Timeout };
    }

    public async Task<Attempt> Send(Receiver receiver, Delivery delivery, CancellationToken cancellation)
    {
        using var request = Signed(receiver, delivery);
        try
        {
            using var response = await _http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (response.IsSuccessStatusCode)
            {
                return new Attempt(delivery, AttemptOutcome.Delivered);
            }

            var outcome = response.StatusCode == HttpStatusCode.Gone ? AttemptOutcome.Gone : AttemptOutcome.Failed;
            return new Attempt(delivery, outcome, $"The receiver answered {(int)response.StatusCode}.");
        }
        catch (HttpRequestException error)
        {
            var cause = error.InnerException is RefusedAddressException refused ? refused.Message : $"{error.HttpRequestError}.";
            return new Attempt(delivery, AttemptOutcome.Failed, $"No answer: {cause}");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new Attempt(delivery, AttemptOutcome.Failed, $"No answer in {Timeout.TotalSeconds} s.");
        }
    }

    public void Dispose() => _http.Dispose();

    private HttpRequestMessage Signed(Receiver receiver, Delivery delivery)
    {
        var timestamp = _options.RealTime.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        return new HttpRequestMessage(HttpMethod.Post, receiver.Url)
        {
            Content = new StringContent(delivery.Body, Encoding.UTF8, "application/json"),
            Headers =
            {
                { "User-Agent", "RideGrains" },
                { "webhook-id", delivery.Id },
                { "webhook-timestamp", timestamp },
                { "webhook-signature", Signatures.Sign(receiver.Secret, delivery.Id, timestamp, delivery.Body) },
            },
        };
    }

    /// <summary>Connects to the very addresses that were checked, so a name cannot change its answer in between.</summary>
    private async ValueTask<Stream> Connect(SocketsHttpConnectionContext context, CancellationToken cancellation)
    {
        var addresses = await Dns.GetHostAddressesAsync(context.DnsEndPoint.Host, cancellation);
        var allowed = _options.AllowPrivateWebhooks ? addresses : Array.FindAll(addresses, Destinations.IsPublic);
        if (allowed.Length == 0)
        {
            throw new RefusedAddressException();
        }

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(allowed, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private sealed class RefusedAddressException() : Exception($"the address {Destinations.PrivateAddress}.");
}
