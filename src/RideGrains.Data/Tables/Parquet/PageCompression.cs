using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using RideGrains.Data.Files;
using Snappier;

namespace RideGrains.Data.Tables.Parquet;

/// <summary>How pages are packed, by the numbers of the format.</summary>
internal enum Codec
{
    None = 0,
    Snappy = 1,
    Gzip = 2,
    Lzo = 3,
    Brotli = 4,
    HadoopLz4 = 5,
    Zstd = 6,
    Lz4 = 7,
}

/// <summary>Unpacks a page, to the size that its header states and no further.</summary>
internal static class PageCompression
{
    private const long MaxBytes = 1024 * InputFile.Mebibyte;

    public static ReadOnlyMemory<byte> Unpack(Codec codec, ReadOnlyMemory<byte> packed, long size)
    {
        if (codec == Codec.None || size == 0)
        {
            return size == 0 ? default : packed;
        }

        if (size is < 0 or > MaxBytes)
        {
            throw new InvalidDataException($"a page claims a size of {size} bytes.");
        }

        var page = GC.AllocateUninitializedArray<byte>((int)size);
        try
        {
            return Fill(page, codec, packed) == size ? page : throw new InvalidDataException("its size is wrong.");
        }
        catch (Exception error) when (error is not (NotSupportedException or OutOfMemoryException))
        {
            // Each library has exceptions of its own.
            throw new InvalidDataException($"a page cannot be unpacked: {error.Message}", error);
        }
    }

    /// <summary>Gives the number of bytes written.</summary>
    private static int Fill(byte[] page, Codec codec, ReadOnlyMemory<byte> packed)
    {
        switch (codec)
        {
            case Codec.Snappy:
                return Snappy.GetUncompressedLength(packed.Span) == page.Length ? Snappy.Decompress(packed.Span, page) : 0;
            case Codec.Gzip:
                using (var gzip = new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress))
                {
                    return gzip.ReadAtLeast(page, page.Length, throwOnEndOfStream: false);
                }

            case Codec.Brotli:
                return BrotliDecoder.TryDecompress(packed.Span, page, out var written) ? written : 0;
            case Codec.Zstd:
                using (var zstd = new ZstdSharp.Decompressor())
                {
                    return zstd.Unwrap(packed.Span, page.AsSpan());
                }

            case Codec.HadoopLz4 when FillFromHadoopFrames(page, packed.Span):
                return page.Length;
            case Codec.HadoopLz4 or Codec.Lz4:
                return LZ4Codec.Decode(packed.Span, page);
            default:
                throw new NotSupportedException($"the compression '{codec}'");
        }
    }

    /// <summary>Each frame starts with its two sizes. False when there are no frames, which some writers leave out.</summary>
    private static bool FillFromHadoopFrames(Span<byte> page, ReadOnlySpan<byte> frames)
    {
        const int HeaderBytes = 8;
        while (frames.Length >= HeaderBytes)
        {
            var size = BinaryPrimitives.ReadUInt32BigEndian(frames);
            var packedSize = BinaryPrimitives.ReadUInt32BigEndian(frames[4..]);
            frames = frames[HeaderBytes..];
            if (packedSize > frames.Length || LZ4Codec.Decode(frames[..(int)packedSize], page) != size)
            {
                return false;
            }

            frames = frames[(int)packedSize..];
            page = page[(int)size..];
        }

        return page.IsEmpty;
    }
}
