using System.Numerics;
using System.Runtime.InteropServices;
using RideGrains.Core.Travel;
using RideGrains.Core.Travel.Transit;

namespace RideGrains.Data.Roads;

/// <summary>
/// Keeps worked-out paths in a folder, by the fingerprint of their network. It only ever saves time: a file that is
/// damaged is built again, and a folder that cannot be written is done without.
/// </summary>
internal sealed class PathCache(string folder, long maxBytes = 2L << 30)
{
    /// <summary>Changes with the layout of the file or the meaning of a cost.</summary>
    private const string Extension = ".paths1";
    private const int BufferBytes = 64 * 1024;

    public IPathCosts GetOrBuild(RoadNetwork network, Func<RoadNetwork, IPathCosts> build)
    {
        var path = Path.Combine(folder, network.Fingerprint + Extension);
        if (TryLoad(path, network.Nodes.Count) is { } cached)
        {
            IgnoringFileErrors(() => File.SetLastWriteTimeUtc(path, DateTime.UtcNow));
            return cached;
        }

        var costs = build(network);
        IgnoringFileErrors(() => Save(path, costs));
        return costs;
    }

    private static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException;

    private static void IgnoringFileErrors(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (IsFileError(error))
        {
            // Nothing is lost but time.
        }
    }

    /// <summary>Null when the file is missing or damaged.</summary>
    private static IPathCosts? TryLoad(string path, int nodeCount)
    {
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, BufferBytes);
            using var reader = new BinaryReader(file);
            return ReadCosts(reader, nodeCount);
        }
        catch (Exception error) when (IsFileError(error))
        {
            return null;
        }
    }

    private static IPathCosts ReadCosts(BinaryReader reader, int nodeCount)
    {
        var fileLength = reader.BaseStream.Length;
        var cells = Read<long>(reader, fileLength);
        var table = new PathTable((int)Math.Sqrt(cells.Length), cells);
        if (table.NodeCount == nodeCount)
        {
            return table;
        }

        var outward = ReadHubs();
        var inward = ReadHubs();
        return new TransitCosts(table, outward, inward);

        Hub[][] ReadHubs() => [.. Enumerable.Range(0, nodeCount).Select(_ => Read<Hub>(reader, fileLength))];
    }

    private static void WriteCosts(BinaryWriter writer, IPathCosts costs)
    {
        if (costs is not TransitCosts transit)
        {
            Write(writer, ((PathTable)costs).Cells);
            return;
        }

        Write(writer, transit.Core.Cells);
        foreach (var hubs in transit.Outward.Concat(transit.Inward))
        {
            Write<Hub>(writer, hubs);
        }
    }

    private static T[] Read<T>(BinaryReader reader, long fileLength)
        where T : unmanaged
    {
        var count = reader.ReadUInt32();
        var checksum = reader.ReadUInt32();
        if (count > fileLength / sizeof(long))
        {
            throw new InvalidDataException();
        }

        var values = LargePages.Allocate<T>((int)count);
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        reader.BaseStream.ReadExactly(bytes);
        return Checksum(bytes) == checksum ? values : throw new InvalidDataException();
    }

    private static void Write<T>(BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(Checksum(MemoryMarshal.AsBytes(values)));
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        foreach (var word in MemoryMarshal.Cast<byte, uint>(bytes))
        {
            sum = BitOperations.Crc32C(sum, word);
        }

        return sum;
    }

    // Written aside and renamed, so that processes that start together never see half a file.
    private void Save(string path, IPathCosts costs)
    {
        Directory.CreateDirectory(folder);
        var draft = $"{path}.{Guid.NewGuid():N}";
        try
        {
            using (var writer = new BinaryWriter(File.Create(draft, BufferBytes)))
            {
                WriteCosts(writer, costs);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        DropLeastUsed();
    }

    private void DropLeastUsed()
    {
        var files = new DirectoryInfo(folder).GetFiles($"*{Extension}*");
        var totalBytes = 0L;
        foreach (var file in files.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            totalBytes += file.Length;
            if (totalBytes > maxBytes)
            {
                file.Delete();
            }
        }
    }
}
