using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.WebConsole;

/// <summary>Lets a browser trade an operator's key for a ticket in a cookie that scripts cannot read.</summary>
internal static class SignIn
{
    private static readonly TimeSpan TicketLife = TimeSpan.FromHours(12);

    public static void MapSignIn(this WebApplication app)
    {
        var pages = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        pages.MapGet("/sign-in", IResult (HttpResponse response, KeyRing keys) =>
            keys.IsEmpty ? TypedResults.Redirect("/") : WebFiles.Page("sign-in.html", response)
        );
        pages.MapPost("/sign-in", Submit);
        pages.MapPost("/sign-out", (HttpResponse response) =>
        {
            response.Cookies.Delete(KeyAuthentication.Cookie);
            return TypedResults.Redirect("/sign-in");
        });
    }

    private static async Task<IResult> Submit(HttpRequest request, HttpResponse response, KeyRing keys)
    {
        var secret = await KeyIn(request);
        if (keys.HolderOfSecret(secret) is not { Role: Role.Operator })
        {
            return TypedResults.Redirect($"/sign-in{request.QueryString}#refused");
        }

        response.Cookies.Append(
            KeyAuthentication.Cookie,
            KeyRing.Ticket(secret, DateTimeOffset.UtcNow + TicketLife),
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Strict,
                MaxAge = TicketLife,
                Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
            }
        );

        // Only our own two pages, so that a link to this one cannot send the operator elsewhere.
        var toDashboard = request.Query["next"].ToString().StartsWith("/dashboard", StringComparison.Ordinal);
        return TypedResults.Redirect(toDashboard ? "/dashboard/" : "/");
    }

    private static async Task<string> KeyIn(HttpRequest request)
    {
        try
        {
            return request.HasFormContentType ? (await request.ReadFormAsync())["key"].ToString().Trim() : "";
        }
        catch (InvalidDataException)
        {
            return "";
        }
    }
}
