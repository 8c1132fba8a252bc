using System.Text;

namespace RideGrains.Data.Tables.Parquet;

/// <summary>
/// A record in Thrift's compact protocol, in which Parquet keeps its footer and page headers. Fields go by number.
/// </summary>
internal sealed class ThriftStruct
{
    private const int MaxDepth = 16;

    private readonly List<(int Id, object Value)> _fields = [];

    private enum WireType
    {
        Stop = 0,
        True = 1,
        False = 2,
        Byte = 3,
        Int16 = 4,
        Int32 = 5,
        Int64 = 6,
        Double = 7,
        Binary = 8,
        List = 9,
        Set = 10,
        Struct = 12,
    }

    public static ThriftStruct Read(ByteReader bytes) => Read(bytes, depth: 0);

    public bool Has(int id) => Find(id) is not null;

    public long Number(int id) => OptionalNumber(id) ?? throw Missing();

    public long? OptionalNumber(int id) => Find(id) as long?;

    public bool? OptionalFlag(int id) => Find(id) as bool?;

    public string Text(int id) => Find(id) is ReadOnlyMemory<byte> text ? Encoding.UTF8.GetString(text.Span) : throw Missing();

    public ThriftStruct Struct(int id) => OptionalStruct(id) ?? throw Missing();

    public ThriftStruct? OptionalStruct(int id) => Find(id) as ThriftStruct;

    public ThriftStruct[] Structs(int id) => Find(id) is List<object> items ? [.. items.OfType<ThriftStruct>()] : throw Missing();

    private static InvalidDataException Missing() => new("a header lacks a field that it must have.");

    private static ThriftStruct Read(ByteReader bytes, int depth)
    {
        var record = new ThriftStruct();
        var id = 0;
        for (var header = bytes.Byte(); header != (byte)WireType.Stop; header = bytes.Byte())
        {
            var idStep = header >> 4;
            id = idStep == 0 ? (int)bytes.ZigZag() : id + idStep;

            // A field's type says whether it is true, whereas an item of a list has a byte for that.
            var type = (WireType)(header & 0x0F);
            var isFlag = type is WireType.True or WireType.False;
            record._fields.Add((id, isFlag ? type == WireType.True : ReadValue(bytes, type, depth)));
        }

        return record;
    }

    private static object ReadValue(ByteReader bytes, WireType type, int depth) =>
        type switch
        {
            WireType.True or WireType.False or WireType.Byte => (long)bytes.Byte(),
            WireType.Int16 or WireType.Int32 or WireType.Int64 => bytes.ZigZag(),
            WireType.Double => bytes.Take(sizeof(double)),
            WireType.Binary => bytes.Take(bytes.Count()),
            WireType.List or WireType.Set when depth < MaxDepth => ReadList(bytes, depth + 1),
            WireType.Struct when depth < MaxDepth => Read(bytes, depth + 1),
            _ => throw new InvalidDataException("a header cannot be read."),
        };

    private static List<object> ReadList(ByteReader bytes, int depth)
    {
        const int CountFollows = 15;
        var header = bytes.Byte();
        var count = header >> 4 == CountFollows ? bytes.Count() : header >> 4;
        List<object> items = [];
        while (items.Count < count)
        {
            items.Add(ReadValue(bytes, (WireType)(header & 0x0F), depth));
        }

        return items;
    }

    private object? Find(int id) => _fields.Find(field => field.Id == id).Value;
}
