using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Access;

/// <summary>Finds the caller by a bearer key, a rider's link or a browser's sign-in token, and words the refusals.</summary>
internal sealed class KeyAuthentication(ApiKeys keys, StoredKeys storedKeys, RiderLinks links, KeyReader reader)
    : IAuthenticationHandler
{
    public const string Scheme = "Bearer";
    public const string Cookie = "ridegrains-ticket";

    private HttpContext _context = null!;

    /// <summary>Set when there is more to say than that the key is missing or unknown.</summary>
    private Problem? _refusal;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _context = context;
        return Task.CompletedTask;
    }

    public async Task<AuthenticateResult> AuthenticateAsync()
    {
        var caller = await FindCaller(_context.Request);
        return caller is null
            ? AuthenticateResult.NoResult()
            : AuthenticateResult.Success(new AuthenticationTicket(caller, Scheme));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        if (_refusal is not null)
        {
            _context.Response.Headers.WWWAuthenticate = Scheme;
            return _refusal.ExecuteAsync(_context);
        }

        var request = _context.Request;
        if (request.Headers.Authorization.Count > 0)
        {
            return Refuse("wrong_key", "The key is not known. Send it as 'Authorization: Bearer KEY'.");
        }

        var wantsPage = request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);
        if (HttpMethods.IsGet(request.Method) && wantsPage)
        {
            _context.Response.Redirect("/sign-in" + QueryString.Create("next", request.Path.ToUriComponent()));
            return Task.CompletedTask;
        }

        return Refuse("no_key", "This route needs a key. Send it as 'Authorization: Bearer KEY'.");
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        var detail = _context.User switch
        {
            Caller { Role: Role.Driver } => "A driver's key reaches its own cab only.",
            Caller { Role: Role.Booking } => "A booking key reaches quotes and rides only.",
            Caller => "This route takes the token of a rider's link, not a key.",
            _ => "A rider's link reaches its own ride only.",
        };
        return new Problem(StatusCodes.Status403Forbidden, "forbidden", detail).ExecuteAsync(_context);
    }

    private Task Refuse(string reason, string detail)
    {
        _context.Response.Headers.WWWAuthenticate = Scheme;
        return new Problem(StatusCodes.Status401Unauthorized, reason, detail).ExecuteAsync(_context);
    }

    /// <summary>
    /// A stored key or a link has just its own rights, also on a gateway that needs no key. So deleting a key there does not make
    /// an operator of its holder.
    /// </summary>
    private async ValueTask<ClaimsPrincipal?> FindCaller(HttpRequest request)
    {
        var header = request.Headers.Authorization.ToString();
        var isBearer = header.StartsWith(Scheme + " ", StringComparison.OrdinalIgnoreCase);
        var secret = isBearer ? header[Scheme.Length..].Trim() : "";
        if (isBearer && keys.HolderOfSecret(secret) is { } configured)
        {
            return configured;
        }

        if (StoredKeys.IsSecret(secret))
        {
            return await HasReadKeys() ? storedKeys.HolderOfSecret(secret) : null;
        }

        if (RiderLinks.IsToken(secret))
        {
            return await HasReadKeys() ? HolderOfLink(secret) : null;
        }

        if (keys.IsEmpty)
        {
            return Caller.Local;
        }

        return header.Length == 0 && request.Cookies[Cookie] is { } token ? await HolderOfToken(token) : null;
    }

    private async ValueTask<Caller?> HolderOfToken(string token)
    {
        if (!StoredKeys.IsToken(token))
        {
            return keys.HolderOfToken(token, DateTimeOffset.UtcNow);
        }

        return await HasReadKeys() ? storedKeys.HolderOfToken(token, DateTimeOffset.UtcNow) : null;
    }

    private LinkHolder? HolderOfLink(string token)
    {
        if (links.Open(token) is not { } link)
        {
            return null;
        }

        if (links.HasExpired(link))
        {
            _refusal = new Problem(StatusCodes.Status401Unauthorized, "link_expired", "This link has expired.");
            return null;
        }

        return new LinkHolder(link);
    }

    /// <summary>A good key must not be called wrong, or a driver's phone would forget it.</summary>
    private async ValueTask<bool> HasReadKeys()
    {
        var hasRead = await reader.HasRead();
        _refusal = hasRead ? null : KeyReader.NotReadYet;
        return hasRead;
    }
}
