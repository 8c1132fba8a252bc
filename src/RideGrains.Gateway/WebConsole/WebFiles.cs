using System.Collections.Frozen;
using Microsoft.AspNetCore.StaticFiles;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The pages and bundles that the build embedded, so that they are found wherever the tool is installed.</summary>
internal static class WebFiles
{
    private const string Prefix = "web/";

    private static readonly FrozenDictionary<string, Lazy<CompressedResponse>> Files = typeof(WebFiles)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..], name => new Lazy<CompressedResponse>(() => Load(name)));

    /// <summary>False after a build without Node.</summary>
    public static bool HasConsole => Files.ContainsKey("console.js");

    /// <summary>Pages are left out, because they need the security headers of their own routes.</summary>
    public static IResult StaticFile(string name) =>
        Path.GetExtension(name) != ".html" && Files.TryGetValue(name, out var file) ? file.Value : Results.NotFound();

    /// <summary>A page with a script and a map, or after a build without Node the page that says so.</summary>
    public static CompressedResponse BundledPage(string name, HttpResponse response, GatewayOptions options) =>
        Page(HasConsole ? name : "missing.html", response, options.TileOrigin());

    /// <summary>An HTML page that may load nothing from other sites, except map tiles from one origin.</summary>
    public static CompressedResponse Page(string name, HttpResponse response, string? tileOrigin = null)
    {
        response.Headers.ContentSecurityPolicy =
            $"default-src 'self'; connect-src 'self' {tileOrigin}; "
            + $"img-src 'self' data: blob: {tileOrigin}; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
        return Files[name].Value;
    }

    private static CompressedResponse Load(string name)
    {
        using var resource = typeof(WebFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        var mediaType = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)];
        return new CompressedResponse(bytes, $"{mediaType}; charset=utf-8");
    }
}
