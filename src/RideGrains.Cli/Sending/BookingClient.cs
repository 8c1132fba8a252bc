using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json;
using RideGrains.Contracts;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.Http;

namespace RideGrains.Cli.Sending;

/// <summary>How a gateway answered. The status is 0 when it did not.</summary>
internal sealed record Answer(HttpStatusCode Status, string Reason, TimeSpan RetryAfter)
{
    public bool IsSilence => Status == 0;

    public bool IsPassing => IsSilence || Status is HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
}

/// <summary>The booking routes of one gateway.</summary>
internal sealed class BookingClient : IDisposable
{
    private static readonly TimeSpan DefaultPause = TimeSpan.FromSeconds(1);

    private readonly HttpClient _http;

    public BookingClient(string url, string? key)
    {
        if (
            !Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https")
        )
        {
            throw new BadInputException($"--gateway must be a URL such as http://127.0.0.1:8080, not '{url}'.");
        }

        if (key.AsSpan().Trim().ContainsAnyExceptInRange('!', '~'))
        {
            throw new BadInputException("RIDEGRAINS_KEY must be ASCII, with no spaces or line breaks.");
        }

        _http = new HttpClient(new SocketsHttpHandler { UseProxy = !address.IsLoopback, AllowAutoRedirect = false })
        {
            BaseAddress = address,
            Timeout = TimeSpan.FromSeconds(15),
            DefaultRequestHeaders = { Authorization = string.IsNullOrWhiteSpace(key) ? null : new("Bearer", key.Trim()) },
        };
    }

    /// <summary>Asks for a quote, which books nothing, so that a wrong address or key ends the run before it starts.</summary>
    public async Task Check(Trip trip, CancellationToken cancellation)
    {
        var answer = await Post("v1/quotes", ToBooking(trip).ToRequest(), cancellation);
        switch (answer.Status)
        {
            case 0:
                throw new IOException($"No gateway answers at {_http.BaseAddress}. Is 'ridegrains up' running there?");
            case HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden:
                throw new BadInputException($"The gateway refused us ({answer.Reason}). Put a booking key in RIDEGRAINS_KEY.");
            case not (HttpStatusCode.OK or HttpStatusCode.BadRequest or HttpStatusCode.UnprocessableEntity)
                when !answer.IsPassing:
                throw new BadInputException(
                    $"{_http.BaseAddress} is no RideGrains gateway: a quote got HTTP {(int)answer.Status}."
                );
        }
    }

    public Task<Answer> Book(Trip trip, CancellationToken cancellation) => Post("v1/rides", ToBooking(trip), cancellation);

    public void Dispose() => _http.Dispose();

    private async Task<Answer> Post<T>(string path, T body, CancellationToken cancellation)
    {
        using var content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, ApiJson.Options));
        content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        try
        {
            using var response = await _http.PostAsync(path, content, cancellation);
            return new Answer(response.StatusCode, await ReasonOf(response), response.Headers.RetryAfter?.Delta ?? DefaultPause);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return new Answer(0, cancellation.IsCancellationRequested ? "interrupted" : "no_answer", DefaultPause);
        }
    }

    private static async Task<string> ReasonOf(HttpResponseMessage response)
    {
        var isProblem = response.Content.Headers.ContentType?.MediaType == Problem.MediaType;
        var problem = isProblem ? await response.Content.ReadFromJsonAsync<Dictionary<string, JsonElement>>() : null;
        return problem?.TryGetValue("reason", out var reason) == true ? reason.ToString() : $"http_{(int)response.StatusCode}";
    }

    private static RideRequestWithId ToBooking(Trip trip) =>
        new(
            trip.Id,
            new Position(trip.Pickup.Lat, trip.Pickup.Lon),
            new Position(trip.Dropoff.Lat, trip.Dropoff.Lon),
            trip.Seats,
            trip.Pool ?? true,
            trip.DetourSensitivity
        );
}
