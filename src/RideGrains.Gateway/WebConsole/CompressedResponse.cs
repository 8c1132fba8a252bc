using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using RideGrains.Gateway.Http;

namespace RideGrains.Gateway.WebConsole;

/// <summary>A body that is compressed once and sent to many.</summary>
internal sealed class CompressedResponse(byte[] plain, string mediaType) : IResult
{
    private readonly byte[] _zipped = Zip(plain);
    private readonly string _etag = $"W/\"{Convert.ToHexStringLower(SHA256.HashData(plain), 0, 12)}\"";

    public static CompressedResponse Json<T>(T value) =>
        new(JsonSerializer.SerializeToUtf8Bytes(value, ApiJson.Options), "application/json");

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var request = httpContext.Request;
        var headers = httpContext.Response.Headers;
        headers.CacheControl = "private, no-cache";
        headers.ETag = _etag;
        headers.Vary = "Accept-Encoding";
        if (request.Headers.IfNoneMatch == _etag)
        {
            return TypedResults.StatusCode(StatusCodes.Status304NotModified).ExecuteAsync(httpContext);
        }

        var acceptsGzip = request.GetTypedHeaders().AcceptEncoding.Any(coding => coding.Value == "gzip" && coding.Quality != 0);
        headers.ContentEncoding = acceptsGzip ? "gzip" : null;
        return TypedResults.Bytes(acceptsGzip ? _zipped : plain, mediaType).ExecuteAsync(httpContext);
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
