namespace RideGrains.Data.Tables.Parquet;

/// <summary>
/// A column or a group, as the footer describes it. What values mean is said by a logical type, or in older files by a converted
/// type. The numbers are those of <c>parquet.thrift</c>.
/// </summary>
internal sealed class SchemaElement(ThriftStruct element)
{
    private readonly long? _converted = element.OptionalNumber(6);
    private readonly ThriftStruct? _logical = element.OptionalStruct(10);

    private enum Converted
    {
        Decimal = 5,
        Date = 6,
        TimeMillis = 7,
        TimeMicros = 8,
        TimestampMillis = 9,
        TimestampMicros = 10,
        UInt32 = 13,
        UInt64 = 14,
    }

    private enum Logical
    {
        Decimal = 5,
        Date = 6,
        Time = 7,
        Timestamp = 8,
        Integer = 10,
        Uuid = 14,
        Float16 = 15,
    }

    public string Name => element.Text(4);

    public long Children => element.OptionalNumber(5) ?? 0;

    public bool IsGroup => Children > 0 || !element.Has(1);

    public bool IsOptional => element.OptionalNumber(3) == 1;

    public bool IsRepeated => element.OptionalNumber(3) == 2;

    public PhysicalType Type => (PhysicalType)element.Number(1);

    /// <summary>The size of a value; null when it varies, or is less than a byte.</summary>
    public int? ValueBytes =>
        Type switch
        {
            PhysicalType.Boolean or PhysicalType.Bytes => null,
            PhysicalType.Int32 or PhysicalType.Float => 4,
            PhysicalType.Int64 or PhysicalType.Double => 8,
            PhysicalType.Int96 => 12,
            PhysicalType.FixedBytes when element.Number(2) is > 0 and <= int.MaxValue => (int)element.Number(2),
            _ => throw new InvalidDataException("a column has no known type."),
        };

    /// <summary>The digits after the point; null for a column that is not decimal.</summary>
    public long? DecimalScale =>
        Of(Logical.Decimal)?.Number(1) ?? (Is(Converted.Decimal) ? element.OptionalNumber(7) ?? 0 : null);

    public bool IsDate => Of(Logical.Date) is not null || Is(Converted.Date);

    public bool IsTimeOfDay => Of(Logical.Time) is not null || Is(Converted.TimeMillis) || Is(Converted.TimeMicros);

    public bool IsTimestamp =>
        Of(Logical.Timestamp) is not null || Is(Converted.TimestampMillis) || Is(Converted.TimestampMicros);

    /// <summary>Null when the file does not say, as an older one cannot.</summary>
    public bool? IsUtc => Of(Logical.Timestamp)?.OptionalFlag(1);

    /// <summary>The unit of a timestamp or a time of day.</summary>
    public long CountsPerSecond
    {
        get
        {
            var unit = (Of(Logical.Timestamp) ?? Of(Logical.Time))?.Struct(2);
            if (unit?.Has(3) == true)
            {
                return 1_000_000_000;
            }

            var isMillis = unit?.Has(1) ?? (Is(Converted.TimeMillis) || Is(Converted.TimestampMillis));
            return isMillis ? 1000 : 1_000_000;
        }
    }

    public bool IsUnsigned => Of(Logical.Integer)?.OptionalFlag(2) == false || Is(Converted.UInt32) || Is(Converted.UInt64);

    public bool IsUuid => Of(Logical.Uuid) is not null && ValueBytes == 16;

    public bool IsFloat16 => Of(Logical.Float16) is not null && ValueBytes == 2;

    private bool Is(Converted type) => _converted == (long)type;

    private ThriftStruct? Of(Logical type) => _logical?.OptionalStruct((int)type);
}
