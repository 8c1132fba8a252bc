using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using StandardWebhooks;

namespace RideGrains.Testing;

/// <summary>A message as it arrived.</summary>
public sealed record WebhookMessage(IHeaderDictionary Headers, string Body)
{
    public string Id => Headers["webhook-id"]!;

    public string Type => Json.GetProperty("type").GetString()!;

    public JsonElement Ride => Json.GetProperty("data");

    private JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Body);

    /// <summary>Throws unless the StandardWebhooks package accepts the signature and the time.</summary>
    public void Verify(string secret) => new StandardWebhook(secret).Verify(Body, Headers);
}

/// <summary>A receiver of webhooks of the test's own, on loopback.</summary>
public sealed class WebhookReceiver : IAsyncDisposable
{
    private readonly WebApplication _app;

    private WebhookReceiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls($"http://127.0.0.1:{Port}");
        _app = builder.Build();
        _app.Run(Receive);
    }

    public int Port { get; } = FreePort.Next();

    public string Url => $"http://127.0.0.1:{Port}/events";

    /// <summary>All that has arrived, however it was answered.</summary>
    public ConcurrentQueue<WebhookMessage> Messages { get; } = [];

    /// <summary>Answers 200 unless it is set.</summary>
    public Func<HttpContext, Task> Answer { get; set; } = _ => Task.CompletedTask;

    public static async Task<WebhookReceiver> Start()
    {
        var receiver = new WebhookReceiver();
        await receiver._app.StartAsync();
        return receiver;
    }

    public void AnswerWith(int status) => Answer = context => Task.FromResult(context.Response.StatusCode = status);

    /// <summary>Waits for the first message of a type.</summary>
    public async Task<WebhookMessage> First(string type)
    {
        await Eventually.True(() => Task.FromResult(Messages.Any(message => message.Type == type)), $"{type} has arrived");
        return Messages.First(message => message.Type == type);
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task Receive(HttpContext context)
    {
        using var body = new StreamReader(context.Request.Body);
        var headers = new HeaderDictionary(context.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase));
        var answer = Answer;
        Messages.Enqueue(new WebhookMessage(headers, await body.ReadToEndAsync()));
        await answer(context);
    }
}
