namespace RideGrains.Data.Tables.Parquet;

/// <summary>Parquet's two ways of packing whole numbers. Each is unpacked only as far as it is read.</summary>
internal static class PackedNumbers
{
    private const int MaxRunWidth = 32;

    /// <summary>Runs of one repeated number, and runs of numbers of so many bits. The last may end in padding.</summary>
    public static IEnumerable<long> Runs(ReadOnlyMemory<byte> block, int width)
    {
        if (width > MaxRunWidth)
        {
            throw new InvalidDataException("packed numbers are too wide.");
        }

        var bytes = new ByteReader(block);
        while (!bytes.Rest.IsEmpty)
        {
            var header = bytes.VarInt();
            var length = (int)Math.Min(header >> 1, int.MaxValue);
            var isRepeat = header % 2 == 0;
            var run = isRepeat
                ? Enumerable.Repeat(bytes.LittleEndian((width + 7) / 8), length)
                : Unpacked(bytes.TakeAtMost((long)length * width), 8L * length, width);
            foreach (var number in run)
            {
                yield return number;
            }
        }
    }

    /// <summary>Numbers of so many bits, one after another.</summary>
    public static IEnumerable<long> Unpacked(ReadOnlyMemory<byte> packed, long count, int width)
    {
        for (var index = 0L; index < count; index++)
        {
            yield return ByteReader.Bits(packed.Span, index, width);
        }
    }

    /// <summary>
    /// A first number, and then blocks of differences, each in parts with a width of their own. Sums wrap round, so those of 32
    /// bits are right once they are cut to that. After the last, the reader is at what follows.
    /// </summary>
    /// <param name="most">How many the page can hold.</param>
    public static IEnumerable<long> Deltas(ByteReader bytes, long most)
    {
        var blockLength = bytes.Count();
        var parts = bytes.Count();
        long left = bytes.Count();
        var number = bytes.ZigZag();
        if (parts == 0 || blockLength < parts || left > most)
        {
            throw new InvalidDataException("delta-packed numbers have an impossible header.");
        }

        if (left > 0)
        {
            left--;
            yield return number;
        }

        var partLength = blockLength / parts;
        while (left > 0)
        {
            var leastDelta = bytes.ZigZag();
            var widths = bytes.Take(parts);
            for (var part = 0; part < parts && left > 0; part++)
            {
                int width = widths.Span[part];
                var count = Math.Min(partLength, left);
                left -= count;
                foreach (var aboveLeast in Unpacked(bytes.TakeAtMost((long)partLength * width / 8), count, width))
                {
                    number += leastDelta + aboveLeast;
                    yield return number;
                }
            }
        }
    }
}
