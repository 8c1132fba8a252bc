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

/// <summary>The booking routes of one gateway.</summary>
internal sealed class BookingClient : IDisposable
{
    private static readonly TimeSpan DefaultPause = TimeSpan.FromSeconds(1);

    private readonly HttpClient _http;

    public BookingClient(string url, string? key)
    {
        Uri.TryCreate(url.TrimEnd('/') + "/", UriKind.Absolute, out var address);
        if (address is not { Scheme: "http" or "https" })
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
        var response = await Post("v1/quotes", ToBody(trip).ToRequest(), cancellation);
        if (response.Status is not { } status)
        {
            throw new IOException($"No gateway answers at {_http.BaseAddress}. Is 'ridegrains up' running there?");
        }

        if (status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden)
        {
            throw new BadInputException($"The gateway refused us ({response.Reason}). Put a booking key in RIDEGRAINS_KEY.");
        }

        var answersTheQuote = status is HttpStatusCode.OK or HttpStatusCode.BadRequest or HttpStatusCode.UnprocessableEntity;
        if (!answersTheQuote && !response.IsTransient)
        {
            throw new BadInputException($"{_http.BaseAddress} is no RideGrains gateway: a quote got HTTP {(int)status}.");
        }
    }

    public Task<GatewayResponse> Book(Trip trip, CancellationToken cancellation) => Post("v1/rides", ToBody(trip), cancellation);

    public void Dispose() => _http.Dispose();

    private async Task<GatewayResponse> Post<T>(string path, T body, CancellationToken cancellation)
    {
        using var content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(body, ApiJson.Options));
        content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        try
        {
            using var response = await _http.PostAsync(path, content, cancellation);
            var reason = await ReasonOf(response);
            return new GatewayResponse(response.StatusCode, reason, response.Headers.RetryAfter?.Delta ?? DefaultPause);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            var reason = cancellation.IsCancellationRequested ? "interrupted" : "no_answer";
            return new GatewayResponse(Status: null, reason, DefaultPause);
        }
    }

    private static async Task<string> ReasonOf(HttpResponseMessage response)
    {
        if (response.Content.Headers.ContentType?.MediaType == Problem.MediaType)
        {
            var problem = await response.Content.ReadFromJsonAsync<Dictionary<string, JsonElement>>();
            if (problem is not null && problem.TryGetValue("reason", out var reason))
            {
                return reason.ToString();
            }
        }

        return $"http_{(int)response.StatusCode}";
    }

    private static RideRequestWithId ToBody(Trip trip) =>
        new(
            trip.Id,
            new Position(trip.Pickup.Lat, trip.Pickup.Lon),
            new Position(trip.Dropoff.Lat, trip.Dropoff.Lon),
            trip.Seats,
            trip.Pool ?? true,
            trip.DetourSensitivity,
            Wheelchairs: trip.Wheelchairs,
            PickupAt: trip.PickupAt,
            ArriveBy: trip.ArriveBy
        );
}
