namespace RideGrains.Data.Roads.Osm;

/// <summary>The fields of one Protocol Buffers message, read in place.</summary>
internal sealed class ProtoMessage
{
    private readonly List<(long Field, long Number, ReadOnlyMemory<byte> Bytes)> _fields = [];

    public ProtoMessage(ReadOnlyMemory<byte> message)
    {
        for (var at = 0; at < message.Length; )
        {
            var tag = Varint(message.Span, ref at);
            var number = (tag & 7) is 0 or 2 ? Varint(message.Span, ref at) : 0;
            var length = (tag & 7) switch
            {
                0 => 0,
                1 => 8,
                2 => number,
                5 => 4,
                _ => -1,
            };
            if (length < 0 || length > message.Length - at || tag >> 3 == 0)
            {
                throw Damaged();
            }

            _fields.Add((tag >> 3, number, message.Slice(at, (int)length)));
            at += (int)length;
        }
    }

    public static InvalidDataException Damaged() => new("a block of it is damaged.");

    /// <summary>Undoes the encoding that keeps small negative numbers short.</summary>
    public static long Signed(long number) => (number >>> 1) ^ -(number & 1);

    public long Number(int field, long absent = 0) =>
        _fields.FindLast(found => found.Field == field) is { Field: not 0 } last ? last.Number : absent;

    public IEnumerable<ReadOnlyMemory<byte>> Repeated(int field) =>
        _fields.Where(found => found.Field == field).Select(found => found.Bytes);

    public ReadOnlyMemory<byte> Bytes(int field) => _fields.FindLast(found => found.Field == field).Bytes;

    public IEnumerable<ProtoMessage> Messages(int field) => Repeated(field).Select(bytes => new ProtoMessage(bytes));

    public List<long> Packed(int field)
    {
        var bytes = Bytes(field).Span;
        List<long> numbers = [];
        for (var at = 0; at < bytes.Length; )
        {
            numbers.Add(Varint(bytes, ref at));
        }

        return numbers;
    }

    /// <summary>A packed list in which each number is the signed step from the one before.</summary>
    public List<long> Steps(int field)
    {
        var total = 0L;
        return Packed(field).ConvertAll(step => total += Signed(step));
    }

    private static long Varint(ReadOnlySpan<byte> bytes, ref int at)
    {
        for (long value = 0, shift = 0; at < bytes.Length && shift < 64; shift += 7)
        {
            value |= (bytes[at] & 0x7FL) << (int)shift;
            if (bytes[at++] < 0x80)
            {
                return value;
            }
        }

        throw Damaged();
    }
}
