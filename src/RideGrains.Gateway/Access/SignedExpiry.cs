using System.Globalization;

namespace RideGrains.Gateway.Access;

/// <summary>The end of a browser's sign-in, with a signature that keeps it from being moved.</summary>
internal static class SignedExpiry
{
    public static string Of(string secret, DateTimeOffset expiry) => Of(secret, expiry.ToUnixTimeSeconds());

    public static bool IsValid(string token, string secret, DateTimeOffset now)
    {
        var hasExpiry = long.TryParse(token.Split('.')[0], CultureInfo.InvariantCulture, out var expiry);
        return hasExpiry && expiry > now.ToUnixTimeSeconds() && Secrets.AreEqual(token, Of(secret, expiry));
    }

    private static string Of(string secret, long expiry)
    {
        var text = expiry.ToString(CultureInfo.InvariantCulture);
        return $"{text}.{Secrets.Signature(secret, text)}";
    }
}
