using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;
using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Data.Trips;

namespace RideGrains.Data.Tests;

/// <summary>The base of tests that read files: a temporary folder, and the warnings and skipped rows of what was read.</summary>
public abstract class FileTests : IDisposable
{
    protected const string Header = "id,time,pickup_lat,pickup_lon,dropoff_lat,dropoff_lon";
    protected const string Ends = "40.75,-73.99,40.76,-73.98";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("ridegrains-").FullName;

    protected List<string> Warnings { get; } = [];

    /// <summary>Each as <c>line:reason</c>.</summary>
    protected List<string> Skipped { get; } = [];

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    protected static byte[] Bzip2(byte[] bytes)
    {
        using var packed = new MemoryStream();
        BZip2.Compress(new MemoryStream(bytes), packed, isStreamOwner: false, level: 1);
        return packed.ToArray();
    }

    protected static void AssertRefused(Func<object> read, params string[] words)
    {
        var message = Assert.Throws<BadInputException>(read).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
    }

    protected string Write(string text, string name = "input") => Write(Encoding.UTF8.GetBytes(text), name);

    protected string Write(byte[] bytes, string name = "input")
    {
        var path = Path.Combine(Folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private protected TripSource Source(TripOptions? options, params string[] paths)
    {
        var source = new TripSource(paths, (options ?? new TripOptions()) with { Warn = Warnings.Add });
        source.Skipped.Added += row => Skipped.Add($"{row.Origin.Line}:{row.Reason}");
        return source;
    }

    private protected List<Trip> Trips(string text, TripOptions? options = null) => Trips(Encoding.UTF8.GetBytes(text), options);

    private protected List<Trip> Trips(byte[] bytes, TripOptions? options = null) =>
        [.. Source(options, Write(bytes)).Read().Select(row => row.Trip)];
}
