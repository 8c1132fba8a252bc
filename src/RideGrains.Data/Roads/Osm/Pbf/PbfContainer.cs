using System.Buffers.Binary;
using System.IO.Compression;
using RideGrains.Data.Files;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Roads.Osm.Pbf;

/// <summary>The outer layer of an .osm.pbf file: blocks, each held to its limit before it is unpacked.</summary>
internal static class PbfContainer
{
    private const int MaxHeaderBytes = 64 * 1024;
    private const int MaxBlockBytes = 32 * 1024 * 1024;

    private static readonly string[] KnownFeatures = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];

    public static bool Recognises(ReadOnlySpan<byte> head) => head[..Math.Min(head.Length, 64)].IndexOf("OSMHeader"u8) > 0;

    public static InvalidDataException Damaged() => new("a block of it is damaged.");

    /// <summary>The blocks that hold nodes, ways and relations, from the start of the stream.</summary>
    public static IEnumerable<PrimitiveBlock> DataBlocks(Stream stream)
    {
        var unpackedBytes = 0L;
        stream.Position = 0;
        while (stream.Position < stream.Length)
        {
            var headerLength = BinaryPrimitives.ReadInt32BigEndian(ReadBytes(stream, sizeof(int), limit: sizeof(int)));
            var header = BlobHeader.Parser.ParseFrom(ReadBytes(stream, headerLength, MaxHeaderBytes));
            var blob = Blob.Parser.ParseFrom(ReadBytes(stream, header.DataSize, MaxBlockBytes));
            var block = Unpack(blob);
            unpackedBytes += block.Length;
            InputFile.CheckExpansion(unpackedBytes, stream.Position);
            switch (header.Type)
            {
                case "OSMHeader":
                    CheckFeatures(HeaderBlock.Parser.ParseFrom(block));
                    break;
                case "OSMData":
                    yield return PrimitiveBlock.Parser.ParseFrom(block);
                    break;
                default:
                    throw Damaged();
            }
        }
    }

    private static byte[] ReadBytes(Stream stream, int count, int limit)
    {
        if (count < 0 || count > limit)
        {
            throw new InvalidDataException($"a block claims {count} bytes; the limit is {limit}.");
        }

        var bytes = new byte[count];
        var read = stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false);
        return read == count ? bytes : throw new InvalidDataException("it is cut short.");
    }

    private static byte[] Unpack(Blob blob)
    {
        if (blob.HasRaw)
        {
            return blob.Raw.ToByteArray();
        }

        if (blob.ZlibData.IsEmpty)
        {
            throw new InvalidDataException("its blocks are not packed with zlib. Rewrite it with 'osmium cat'.");
        }

        using var zlib = new ZLibStream(new MemoryStream(blob.ZlibData.ToByteArray()), CompressionMode.Decompress);
        var block = ReadBytes(zlib, blob.RawSize, MaxBlockBytes);

        // Reading on to the end makes zlib check its sum.
        var hasEnded = zlib.ReadByte() < 0;
        return hasEnded ? block : throw Damaged();
    }

    private static void CheckFeatures(HeaderBlock header)
    {
        var unknown = header.RequiredFeatures.Except(KnownFeatures).FirstOrDefault();
        if (unknown is not null)
        {
            throw new InvalidDataException($"it needs '{Table.Excerpt(unknown)}', which a plain extract does not.");
        }
    }
}
