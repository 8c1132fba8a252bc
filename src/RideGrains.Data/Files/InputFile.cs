using System.IO.Compression;
using Microsoft.Win32.SafeHandles;
using RideGrains.Core;

namespace RideGrains.Data.Files;

/// <summary>The content of a file, a pipe or standard input, unpacked and held to a size. Its name is ignored.</summary>
internal sealed class InputFile : IDisposable
{
    private const string StandardInput = "-";
    public const long Mebibyte = 1 << 20;

    /// <summary>Real tables shrink about tenfold; content that shrank far more was made to exhaust its reader.</summary>
    private const int MaxExpansion = 200;
    private const long FreeExpansionBytes = 32 * Mebibyte;

    private readonly Stack<IDisposable> _owned = [];
    private readonly long _maxBytes;
    private readonly Stream _source;
    private string? _path;

    /// <summary>The temporary copy of the content, once it has been made.</summary>
    private FileStream? _copy;

    private InputFile(Stream source, string name, long maxBytes)
    {
        _source = Own(source);
        Name = name;
        _maxBytes = maxBytes;
        try
        {
            CheckSize(source.CanSeek ? source.Length : 0);
            Content = Unpack(new InputStream(source, name, CheckSize));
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

    /// <summary><c>gzip</c>, <c>bzip2</c>, <c>zip</c> or null.</summary>
    public string? Packing { get; private set; }

    /// <param name="maxBytes">The limit before and after unpacking.</param>
    public static InputFile Open(string path, long maxBytes)
    {
        try
        {
            if (path == StandardInput)
            {
                return new InputFile(Console.OpenStandardInput(), "standard input", maxBytes);
            }

            if (Directory.Exists(path))
            {
                throw new BadInputException($"{path} is a folder, not a file.");
            }

            var stream = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return new InputFile(stream, path, maxBytes) { _path = path };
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

    /// <summary>The same content from its start. Of a pipe that has not been copied, only the head can be had again.</summary>
    public InputFile Reopen()
    {
        if (_copy is not null)
        {
            // The copy has no name. A second stream on its handle keeps a position of its own.
            var handle = new SafeFileHandle(_copy.SafeFileHandle.DangerousGetHandle(), ownsHandle: false);
            return new InputFile(new FileStream(handle, FileAccess.Read) { Position = 0 }, Name, _maxBytes);
        }

        var canOpenAgain = _path is not null && _source.CanSeek;
        return canOpenAgain ? Open(_path!, _maxBytes) : new InputFile(new MemoryStream(Content.Head), Name, _maxBytes);
    }

    /// <summary>For formats that jump about: the file itself, or a temporary copy of what is piped or packed.</summary>
    public Stream AsSeekable()
    {
        var isFileItself = Packing is null && _source.CanSeek;
        var seekable = isFileItself ? _source : _copy ??= TemporaryCopy(Content);
        seekable.Position = 0;
        return seekable;
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var owned))
        {
            owned.Dispose();
        }
    }

    private FileStream TemporaryCopy(InputStream content)
    {
        var copy = Own(TemporaryFile.Create());
        content.CopyTo(copy);
        copy.Position = 0;
        return copy;
    }

    private InputStream Unpack(InputStream raw) =>
        FileSignature.Of(raw.Head) switch
        {
            FileKind.Gzip => Unpacked("gzip", new GZipStream(raw, CompressionMode.Decompress), () => raw.Position),
            FileKind.Bzip2 => Unpacked("bzip2", new Bzip2Stream(raw), () => raw.Position),
            FileKind.Zip => Unzip(raw),
            FileKind.OtherArchive => throw new BadInputException(
                $"{Name} is packed with xz, zstd or 7-Zip. Unpack it first; gzip, bzip2 and zip are read."
            ),
            _ => raw,
        };

    private InputStream Unzip(InputStream raw)
    {
        var copy = _source.CanSeek ? null : TemporaryCopy(raw);
        var archive = Own(new ZipArchive(copy ?? _source));
        if (WorkbookParts.AreIn(archive))
        {
            _copy = copy;
            return raw;
        }

        var entry = OnlyEntry(archive);
        CheckSize(entry.Length);

        // An entry can claim to be larger than its archive.
        var archiveBytes = _source.CanSeek ? _source.Length : raw.Position;
        var packedBytes = Math.Min(entry.CompressedLength, archiveBytes);
        return Unpacked("zip", entry.Open(), () => packedBytes);
    }

    private ZipArchiveEntry OnlyEntry(ZipArchive archive)
    {
        var visibleFiles = archive.Entries.Where(entry => entry.Name != "" && !entry.Name.StartsWith('.')).ToList();
        if (visibleFiles.Count == 1)
        {
            return visibleFiles[0];
        }

        if (visibleFiles.Exists(entry => entry.FullName == "content.xml"))
        {
            throw new BadInputException($"{Name} is an OpenDocument file. Save the sheet as .xlsx or CSV.");
        }

        throw new BadInputException($"{Name} is a zip of {visibleFiles.Count} files. Unpack it, and name the one to read.");
    }

    private InputStream Unpacked(string packing, Stream unpacker, Func<long> packedBytes)
    {
        Packing = packing;
        return new InputStream(Own(unpacker), Name, CheckLimits);

        void CheckLimits(long bytes)
        {
            CheckSize(bytes);
            CheckExpansion(bytes, packedBytes());
        }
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
