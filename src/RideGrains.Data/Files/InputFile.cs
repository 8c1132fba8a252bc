using System.IO.Compression;
using RideGrains.Core;

namespace RideGrains.Data.Files;

/// <summary>The content of a file, a pipe or standard input, unpacked and held to a size. Content decides, never the name.</summary>
public sealed class InputFile : IDisposable
{
    public const string StandardInput = "-";
    public const long Mebibyte = 1 << 20;

    /// <summary>Real tables shrink about tenfold; content that shrank far more was made to exhaust its reader.</summary>
    private const int MaxExpansion = 200;
    private const long FreeExpansionBytes = 32 * Mebibyte;

    private readonly Stack<IDisposable> _owned = [];
    private readonly long _maxBytes;
    private readonly Stream _source;
    private string? _path;

    private InputFile(Stream source, string name, long maxBytes)
    {
        (_source, Name, _maxBytes) = (Own(source), name, maxBytes);
        try
        {
            CheckSize(source.CanSeek ? source.Length : 0);
            Content = new InputStream(source, name, CheckSize);
            Content = Unpack(Content);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    public InputStream Content { get; }

    /// <summary><c>gzip</c>, <c>zip</c> or null.</summary>
    public string? Packing { get; private set; }

    /// <param name="maxBytes">The limit before and after unpacking.</param>
    public static InputFile Open(string path, long maxBytes)
    {
        try
        {
            return path == StandardInput ? new InputFile(Console.OpenStandardInput(), "standard input", maxBytes)
                : Directory.Exists(path) ? throw new BadInputException($"{path} is a folder, not a file.")
                : new InputFile(File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), path, maxBytes)
                {
                    _path = path,
                };
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException($"There is no file '{path}'.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new BadInputException($"{path} cannot be read: {error.Message}", error);
        }
    }

    /// <exception cref="InvalidDataException">The content has grown beyond the limit.</exception>
    public static void CheckExpansion(long bytes, long packedBytes)
    {
        if (bytes > FreeExpansionBytes && bytes / MaxExpansion > packedBytes)
        {
            throw new InvalidDataException($"it expands more than the limit of {MaxExpansion} times.");
        }
    }

    /// <summary>The same content from its start. Of a pipe, only the head can be had again.</summary>
    public InputFile Reopen() =>
        _path is not null && _source.CanSeek
            ? Open(_path, _maxBytes)
            : new InputFile(new MemoryStream(Content.Head), Name, _maxBytes);

    /// <summary>For formats that jump about: the file itself, or a temporary copy of what is piped or packed.</summary>
    public Stream AsSeekable() => Seekable(Content, Packing is null);

    public void Dispose()
    {
        while (_owned.TryPop(out var owned))
        {
            owned.Dispose();
        }
    }

    private Stream Seekable(InputStream content, bool isSource)
    {
        var stream = isSource && _source.CanSeek ? _source : Own(TemporaryFile.Create());
        if (stream != _source)
        {
            content.CopyTo(stream);
        }

        stream.Position = 0;
        return stream;
    }

    private InputStream Unpack(InputStream raw)
    {
        switch (raw.Head)
        {
            case [0x1F, 0x8B, ..]:
                return Expand("gzip", new GZipStream(raw, CompressionMode.Decompress), () => raw.Position);
            case [(byte)'P', (byte)'K', 3, 4, ..]:
                var entry = OnlyEntry(Own(new ZipArchive(Seekable(raw, isSource: true))));
                CheckSize(entry.Length);
                return Expand("zip", entry.Open(), () =>
                    Math.Min(entry.CompressedLength, _source.CanSeek ? _source.Length : raw.Position)
                );
            case [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] or [0xFD, (byte)'7', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..]:
            case [(byte)'7', (byte)'z', 0xBC, 0xAF, ..]:
                throw new BadInputException(
                    $"{Name} is packed with bzip2, xz, zstd or 7-Zip. Unpack it first; gzip and zip are read."
                );
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                throw Workbook();
            default:
                return raw;
        }
    }

    private ZipArchiveEntry OnlyEntry(ZipArchive archive)
    {
        var entries = archive.Entries.Where(entry => entry.Name is [not '.', ..]).ToList();
        return entries is [var only] ? only
            : entries.Exists(entry => entry.FullName is "xl/workbook.xml" or "content.xml") ? throw Workbook()
            : throw new BadInputException($"{Name} is a zip of {entries.Count} files. Unpack it, and name the one to read.");
    }

    private BadInputException Workbook() => new($"{Name} is a spreadsheet workbook. Save the sheet as CSV.");

    private InputStream Expand(string packing, Stream unpacked, Func<long> packedBytes)
    {
        Packing = packing;
        return new InputStream(Own(unpacked), Name, bytes =>
        {
            CheckSize(bytes);
            CheckExpansion(bytes, packedBytes());
        });
    }

    private void CheckSize(long bytes)
    {
        if (bytes > _maxBytes)
        {
            throw new BadInputException($"{Name} is larger than the limit of {_maxBytes / Mebibyte} MiB.");
        }
    }

    private T Own<T>(T owned)
        where T : IDisposable
    {
        _owned.Push(owned);
        return owned;
    }
}
