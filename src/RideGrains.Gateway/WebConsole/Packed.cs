using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>A body that is compressed once and sent to many.</summary>
internal sealed class Packed(byte[] plain, string mediaType) : IResult
{
    private readonly byte[] _zipped = Zip(plain);
    private readonly string _tag = $"W/\"{Convert.ToHexStringLower(SHA256.HashData(plain), 0, 12)}\"";

    public static Packed Json<T>(T value) => new(JsonSerializer.SerializeToUtf8Bytes(value, ApiJson.Options), "application/json");

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var (request, headers) = (httpContext.Request, httpContext.Response.Headers);
        (headers.CacheControl, headers.ETag, headers.Vary) = ("private, no-cache", _tag, "Accept-Encoding");
        if (request.Headers.IfNoneMatch == _tag)
        {
            return TypedResults.StatusCode(StatusCodes.Status304NotModified).ExecuteAsync(httpContext);
        }

        var zip = request.GetTypedHeaders().AcceptEncoding.Any(coding => coding.Value == "gzip" && coding.Quality != 0);
        headers.ContentEncoding = zip ? "gzip" : null;
        return TypedResults.Bytes(zip ? _zipped : plain, mediaType).ExecuteAsync(httpContext);
    }

    private static byte[] Zip(byte[] bytes)
    {
        using var zipped = new MemoryStream();
        using (var zip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            zip.Write(bytes);
        }

        return zipped.ToArray();
    }
}
