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

    public IPathCosts GetOrBuild(RoadNetwork network, Func<RoadNetwork, IPathCosts> build)
    {
        var path = Path.Combine(folder, network.Fingerprint + Extension);
        IPathCosts? costs = null;
        Attempt(() =>
        {
            costs = Load(path, network.Nodes.Count);
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        });
        if (costs is null)
        {
            costs = build(network);
            Attempt(() => Save(path, costs));
        }

        return costs;
    }

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or ArgumentException)
        {
            // See the summary: nothing is lost but time.
        }
    }

    private static IPathCosts Load(string path, int nodeCount)
    {
        using var reader = new BinaryReader(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16)
        );
        var length = reader.BaseStream.Length;
        var costs = Read<long>(reader, length);
        var table = new PathTable((int)Math.Sqrt(costs.Length), costs);
        return table.NodeCount == nodeCount ? table : new TransitCosts(table, Labels(), Labels());

        Hub[][] Labels() => [.. Enumerable.Range(0, nodeCount).Select(_ => Read<Hub>(reader, length))];
    }

    private static T[] Read<T>(BinaryReader reader, long fileLength)
        where T : unmanaged
    {
        var (count, checksum) = (reader.ReadUInt32(), reader.ReadUInt32());
        var values =
            count <= fileLength / sizeof(long) ? GC.AllocateUninitializedArray<T>((int)count) : throw new InvalidDataException();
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
            using (var writer = new BinaryWriter(File.Create(draft, 1 << 16)))
            {
                var transit = costs as TransitCosts;
                Write(writer, (transit?.Core ?? (PathTable)costs).Cells);
                foreach (var hubs in transit?.Outward.Concat(transit.Inward) ?? [])
                {
                    Write<Hub>(writer, hubs);
                }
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
        var total = 0L;
        foreach (
            var file in new DirectoryInfo(folder).GetFiles($"*{Extension}*").OrderByDescending(file => file.LastWriteTimeUtc)
        )
        {
            if ((total += file.Length) > maxBytes)
            {
                file.Delete();
            }
        }
    }
}
