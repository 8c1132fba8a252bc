using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using RideGrains.Data.Files;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads.Osm;

/// <summary>The outer layer of an .osm.pbf file: blocks, each checked against the format's limits before it is unpacked.</summary>
internal static class PbfBlocks
{
    private const int MaxHeaderBytes = 64 * 1024;
    private const int MaxBlockBytes = 32 * 1024 * 1024;

    public static bool Recognises(ReadOnlySpan<byte> head) => head[..Math.Min(head.Length, 64)].IndexOf("OSMHeader"u8) > 0;

    /// <summary>The data blocks, from the start of the stream.</summary>
    public static IEnumerable<ProtoMessage> Read(Stream stream)
    {
        const int type = 1,
            dataSize = 3;
        var expanded = 0L;
        for (stream.Position = 0; stream.Position < stream.Length; )
        {
            var header = new ProtoMessage(Take(stream, BinaryPrimitives.ReadInt32BigEndian(Take(stream, 4, 4)), MaxHeaderBytes));
            var block = Unpack(new ProtoMessage(Take(stream, header.Number(dataSize), MaxBlockBytes)));
            InputFile.CheckExpansion(expanded += block.Length, stream.Position);
            if (header.Bytes(type).Span.SequenceEqual("OSMData"u8))
            {
                yield return new ProtoMessage(block);
            }
            else
            {
                CheckFeatures(
                    header.Bytes(type).Span.SequenceEqual("OSMHeader"u8) ? new ProtoMessage(block) : throw ProtoMessage.Damaged()
                );
            }
        }
    }

    private static byte[] Take(Stream stream, long count, int limit)
    {
        var bytes =
            count >= 0 && count <= limit
                ? new byte[count]
                : throw new InvalidDataException($"a block claims {count} bytes; the limit is {limit}.");
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == count
            ? bytes
            : throw new InvalidDataException("it is cut short.");
    }

    private static ReadOnlyMemory<byte> Unpack(ProtoMessage blob)
    {
        const int raw = 1,
            rawSize = 2,
            zlib = 3;
        if (blob.Bytes(zlib).IsEmpty)
        {
            return blob.Repeated(raw).Any()
                ? blob.Bytes(raw)
                : throw new InvalidDataException("its blocks are not packed with zlib. Rewrite it with 'osmium cat'.");
        }

        // Reading on to the end makes zlib check its sum.
        using var unpacked = new ZLibStream(new MemoryStream(blob.Bytes(zlib).ToArray()), CompressionMode.Decompress);
        var block = Take(unpacked, blob.Number(rawSize), MaxBlockBytes);
        return unpacked.ReadByte() < 0 ? block : throw ProtoMessage.Damaged();
    }

    private static void CheckFeatures(ProtoMessage header)
    {
        const int required = 4;
        var features = header.Repeated(required).Select(name => Encoding.UTF8.GetString(name.Span));
        if (features.FirstOrDefault(name => name is not ("OsmSchema-V0.6" or "DenseNodes")) is { } unknown)
        {
            throw new InvalidDataException($"it needs '{Table.Excerpt(unknown)}', which a plain extract does not.");
        }
    }
}
