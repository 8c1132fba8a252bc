using System.Collections.Frozen;
using Microsoft.AspNetCore.StaticFiles;

namespace RideGrains.Gateway.WebConsole;

/// <summary>The pages and bundles that the build embedded, so that they are found wherever the tool is installed.</summary>
internal static class WebFiles
{
    private const string Prefix = "web/";

    private static readonly FrozenDictionary<string, Lazy<Packed>> Files = typeof(WebFiles)
        .Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToFrozenDictionary(name => name[Prefix.Length..], name => new Lazy<Packed>(() => Load(name)));

    /// <summary>False after a build without Node.</summary>
    public static bool HasConsole => Files.ContainsKey("console.js");

    public static Packed? Find(string name) => Files.GetValueOrDefault(name)?.Value;

    /// <summary>An HTML page that the browser keeps from loading anything from elsewhere, but for tiles from one origin.</summary>
    public static Packed Page(string name, HttpResponse response, string? tileOrigin = null)
    {
        response.Headers.ContentSecurityPolicy =
            $"default-src 'self'; connect-src 'self' {tileOrigin}; "
            + $"img-src 'self' data: blob: {tileOrigin}; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
        return Files[name].Value;
    }

    private static Packed Load(string name)
    {
        using var resource = typeof(WebFiles).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[resource.Length];
        resource.ReadExactly(bytes);
        return new Packed(bytes, new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(name)] + "; charset=utf-8");
    }
}
