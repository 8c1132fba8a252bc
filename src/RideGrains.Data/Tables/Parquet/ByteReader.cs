namespace RideGrains.Data.Tables.Parquet;

/// <summary>
/// Takes bytes and numbers from the front of a block. Going past its end is damage, so no loop over it is endless.
/// </summary>
internal sealed class ByteReader(ReadOnlyMemory<byte> bytes)
{
    private int _position;

    public ReadOnlyMemory<byte> Rest => bytes[_position..];

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > bytes.Length - _position)
        {
            throw new InvalidDataException("a length points past the end of its block.");
        }

        var taken = bytes.Slice(_position, (int)count);
        _position += (int)count;
        return taken;
    }

    /// <summary>Some writers leave out the padding of a block's last numbers.</summary>
    public ReadOnlyMemory<byte> TakeAtMost(long count) => Take(Math.Min(count, Rest.Length));

    /// <summary>The bytes that follow their own count, which takes four.</summary>
    public ReadOnlyMemory<byte> TakeCounted() => Take(LittleEndian(4));

    public byte Byte() => Take(1).Span[0];

    /// <summary>A number of up to eight bytes.</summary>
    public long LittleEndian(int byteCount) => Bits(Take(byteCount).Span, index: 0, width: 8 * byteCount);

    /// <summary>A number in seven bits to the byte.</summary>
    public ulong VarInt()
    {
        var number = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Byte();
            number |= (next & 0x7FUL) << shift;
            if (next < 0x80)
            {
                return number;
            }
        }

        throw new InvalidDataException("a number is too long.");
    }

    /// <summary>A <see cref="VarInt"/> that counts something.</summary>
    public int Count()
    {
        var count = VarInt();
        return count <= int.MaxValue ? (int)count : throw new InvalidDataException("a count is too large.");
    }

    /// <summary>A <see cref="VarInt"/> with its sign in the lowest bit.</summary>
    public long ZigZag()
    {
        var number = VarInt();
        return (long)(number >> 1) ^ -(long)(number & 1);
    }

    /// <summary>One of a row of numbers that are packed into so many bits each, the lowest bit first.</summary>
    public static long Bits(ReadOnlySpan<byte> packed, long index, int width)
    {
        var firstBit = index * width;
        if (width > 64 || firstBit + width > 8L * packed.Length)
        {
            throw new InvalidDataException("packed numbers end too soon.");
        }

        var number = 0UL;
        var taken = 0;
        while (taken < width)
        {
            var bitInByte = (int)((firstBit + taken) % 8);
            number |= (ulong)(packed[(int)((firstBit + taken) / 8)] >> bitInByte) << taken;
            taken += 8 - bitInByte;
        }

        return (long)(width == 64 ? number : number & ((1UL << width) - 1));
    }
}
