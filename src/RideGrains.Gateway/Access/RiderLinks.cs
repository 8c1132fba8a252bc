using System.Buffers.Text;
using System.Globalization;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using RideGrains.Contracts;

namespace RideGrains.Gateway.Access;

/// <summary>What a rider's link opens. The time of the booking tells the ride from a later one with the same id.</summary>
internal sealed record RiderLink(string Ride, DateTimeOffset BookedAt, DateTimeOffset ExpiresAt);

/// <summary>Whoever has a rider's link. It is no <see cref="Caller"/>, so no route for keys admits it.</summary>
internal sealed class LinkHolder(RiderLink link) : ClaimsPrincipal(new ClaimsIdentity(KeyAuthentication.Scheme))
{
    public RiderLink Link => link;
}

/// <summary>Makes and checks riders' links. A link is signed rather than stored, so a false one reaches no grain.</summary>
internal sealed class RiderLinks(GatewayOptions options)
{
    private const string TokenPrefix = "rgl_";
    private const int SignatureBytes = 16;

    private volatile Signing? _signing;

    private Signing Latest => _signing ?? throw new InvalidOperationException("The keys have not been read.");

    public static bool IsToken(string text) => text.StartsWith(TokenPrefix, StringComparison.Ordinal);

    public void Update(byte[] secret, DateTimeOffset cityNow) => _signing = new Signing(secret, cityNow);

    /// <summary>The token is in the fragment, which a browser sends neither to a server nor as a referrer.</summary>
    public RideView WithLink(RideView ride)
    {
        var id = Base64Url.EncodeToString(Encoding.UTF8.GetBytes(ride.Id));
        var times = ride.PickupWindow is { } window ? $"{Ticks(ride.BookedAt)}-{Ticks(window.From)}" : Ticks(ride.BookedAt);
        return ride with { RiderLink = "/rider#" + Signed($"{TokenPrefix}{id}.{times}") };
    }

    /// <summary>Null for a token that was not made here.</summary>
    public RiderLink? Open(string token)
    {
        if (token.Split('.') is not [var id, var times, _] || !Secrets.AreEqual(token, Signed($"{id}.{times}")))
        {
            return null;
        }

        var ride = Encoding.UTF8.GetString(Base64Url.DecodeFromChars(id.AsSpan(TokenPrefix.Length)));

        // The booking's time, and then that of a reservation's window.
        var moments = Array.ConvertAll(times.Split('-'), FromTicks);
        return new RiderLink(ride, BookedAt: moments[0], ExpiresAt: moments[^1].AddHours(options.RiderLinkHours));
    }

    public bool HasExpired(RiderLink link) => link.ExpiresAt <= Latest.CityNow;

    private static string Ticks(DateTimeOffset time) => time.UtcTicks.ToString("x", CultureInfo.InvariantCulture);

    private static DateTimeOffset FromTicks(string ticks) =>
        new(long.Parse(ticks, NumberStyles.HexNumber, CultureInfo.InvariantCulture), TimeSpan.Zero);

    private string Signed(string text)
    {
        var signature = HMACSHA256.HashData(Latest.Secret, Encoding.UTF8.GetBytes(text));
        return $"{text}.{Base64Url.EncodeToString(signature.AsSpan(0, SignatureBytes))}";
    }

    private sealed record Signing(byte[] Secret, DateTimeOffset CityNow);
}
