namespace RideGrains.Gateway.WebConsole;

/// <summary>
/// The driver's and the rider's page. Anyone may load them, because they hold nothing until their script sends the key or the
/// token from the link.
/// </summary>
internal static class PhonePages
{
    private const string DriverPath = "/driver";

    public static void MapPhonePages(this WebApplication app)
    {
        var pages = app.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        pages.MapGet(DriverPath, DriverPage);
        pages.MapGet(DriverPath + "/files/{name}", DriverFile);
        pages.MapGet("/rider", RiderPage);
    }

    private static CompressedResponse DriverPage(HttpResponse response, GatewayOptions options) =>
        WebFiles.BundledPage("driver.html", response, options);

    private static CompressedResponse RiderPage(HttpResponse response, GatewayOptions options) =>
        WebFiles.BundledPage("rider.html", response, options);

    /// <summary>The files lie under the page's path, so that its service worker covers them and nothing of the console.</summary>
    private static IResult DriverFile(string name, HttpResponse response)
    {
        response.Headers["Service-Worker-Allowed"] = DriverPath;
        return WebFiles.StaticFile(name);
    }
}
