using Microsoft.AspNetCore.Http.HttpResults;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.WebConsole;

/// <summary>Lets a browser trade an operator's key for a token in a cookie that scripts cannot read.</summary>
internal static class SignIn
{
    private static readonly TimeSpan TokenLife = TimeSpan.FromHours(12);

    public static void MapSignIn(this WebApplication app)
    {
        var pages = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        pages.MapGet("/sign-in", Page);
        pages.MapPost("/sign-in", Submit);
        pages.MapPost("/sign-out", SignOut);
    }

    private static IResult Page(HttpResponse response, ApiKeys keys) =>
        keys.IsEmpty ? TypedResults.Redirect("/") : WebFiles.Page("sign-in.html", response);

    private static RedirectHttpResult SignOut(HttpResponse response)
    {
        response.Cookies.Delete(KeyAuthentication.Cookie);
        return TypedResults.Redirect("/sign-in");
    }

    private static async Task<IResult> Submit(
        HttpRequest request,
        HttpResponse response,
        ApiKeys keys,
        StoredKeys storedKeys,
        KeyReader reader
    )
    {
        var secret = await ReadKey(request);
        var configured = keys.HolderOfSecret(secret);
        if (configured is null && StoredKeys.IsSecret(secret) && !await reader.HasRead())
        {
            return KeyReader.NotReadYet;
        }

        if ((configured ?? storedKeys.HolderOfSecret(secret)) is not { Role: Role.Operator })
        {
            return TypedResults.Redirect($"/sign-in{request.QueryString}#refused");
        }

        var expiry = DateTimeOffset.UtcNow + TokenLife;
        var token = configured is null ? StoredKeys.IssueToken(secret, expiry) : ApiKeys.IssueToken(secret, expiry);
        var cookie = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Strict,
            MaxAge = TokenLife,
            Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
        };
        response.Cookies.Append(KeyAuthentication.Cookie, token, cookie);

        // Only our own two pages, so that a link to this one cannot send the operator elsewhere.
        var toDashboard = request.Query["next"].ToString().StartsWith("/dashboard", StringComparison.Ordinal);
        return TypedResults.Redirect(toDashboard ? "/dashboard/" : "/");
    }

    private static async Task<string> ReadKey(HttpRequest request)
    {
        if (!request.HasFormContentType)
        {
            return "";
        }

        try
        {
            var form = await request.ReadFormAsync();
            return form["key"].ToString().Trim();
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }
}
