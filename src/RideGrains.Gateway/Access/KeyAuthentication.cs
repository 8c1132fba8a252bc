using Microsoft.AspNetCore.Authentication;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.Access;

/// <summary>Finds the caller by a bearer key or a browser's sign-in token, and words the refusals.</summary>
internal sealed class KeyAuthentication(ApiKeys keys) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";
    public const string Cookie = "ridegrains-ticket";

    private HttpContext _context = null!;

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _context = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync()
    {
        var caller = FindCaller(_context.Request);
        var result = caller is null
            ? AuthenticateResult.NoResult()
            : AuthenticateResult.Success(new AuthenticationTicket(caller, Scheme));
        return Task.FromResult(result);
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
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
        var detail = _context.User is Caller { Role: Role.Driver }
            ? "A driver's key reaches its own cab only."
            : "A booking key reaches quotes and rides only.";
        return new Problem(StatusCodes.Status403Forbidden, "forbidden", detail).ExecuteAsync(_context);
    }

    private Task Refuse(string reason, string detail)
    {
        _context.Response.Headers.WWWAuthenticate = Scheme;
        return new Problem(StatusCodes.Status401Unauthorized, reason, detail).ExecuteAsync(_context);
    }

    private Caller? FindCaller(HttpRequest request)
    {
        if (keys.IsEmpty)
        {
            return Caller.Local;
        }

        var header = request.Headers.Authorization.ToString();
        if (header.Length > 0)
        {
            return header.StartsWith(Scheme + " ", StringComparison.OrdinalIgnoreCase)
                ? keys.HolderOfSecret(header[Scheme.Length..].Trim())
                : null;
        }

        return request.Cookies[Cookie] is { } token ? keys.HolderOfToken(token, DateTimeOffset.UtcNow) : null;
    }
}
