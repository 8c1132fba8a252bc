using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace RideGrains.Data.Tables.Parquet;

/// <summary>Shows a column's values as text, so that every format shares the rules for cells.</summary>
internal static class ValueText
{
    private const string Timestamp = "yyyy-MM-dd HH:mm:ss.FFFFFFF";
    private const int JulianDayOf1970 = 2_440_588;
    private const int MaxDecimalBytes = 32;

    public static Func<ParquetValue, string> For(SchemaElement column)
    {
        if (column.DecimalScale is { } scale)
        {
            return value => Decimal(column.Type, value, scale);
        }

        if (column.IsDate)
        {
            return value => Time((Int128)(int)value.Number * TimeSpan.TicksPerDay, "yyyy-MM-dd");
        }

        if (column.IsTimestamp || column.IsTimeOfDay)
        {
            var perSecond = column.CountsPerSecond;
            var timestamp = column.IsUtc == true ? Timestamp + "'Z'" : Timestamp;
            var format = column.IsTimestamp ? timestamp : "HH:mm:ss.FFFFFFF";
            return value => Time((Int128)value.Number * TimeSpan.TicksPerSecond / perSecond, format);
        }

        return column.Type switch
        {
            PhysicalType.Boolean => value => value.Number == 0 ? "False" : "True",
            PhysicalType.Int32 when column.IsUnsigned => value => Invariant((uint)value.Number),
            PhysicalType.Int32 => value => Invariant((int)value.Number),
            PhysicalType.Int64 when column.IsUnsigned => value => Invariant((ulong)value.Number),
            PhysicalType.Int64 => value => Invariant(value.Number),
            PhysicalType.Int96 => Int96Time,
            PhysicalType.Float => value => Invariant(BitConverter.Int32BitsToSingle((int)value.Number)),
            PhysicalType.Double => value => Invariant(BitConverter.Int64BitsToDouble(value.Number)),
            _ when column.IsUuid => value => new Guid(value.Bytes.Span, bigEndian: true).ToString(),
            _ when column.IsFloat16 => value => Invariant((double)BinaryPrimitives.ReadHalfLittleEndian(value.Bytes.Span)),
            _ => value => Encoding.UTF8.GetString(value.Bytes.Span),
        };
    }

    private static string Invariant<T>(T number)
        where T : IFormattable => number.ToString(null, CultureInfo.InvariantCulture);

    /// <summary>The nanoseconds of a day, and then its Julian number.</summary>
    private static string Int96Time(ParquetValue value)
    {
        var nanoseconds = BinaryPrimitives.ReadInt64LittleEndian(value.Bytes.Span);
        Int128 julianDay = BinaryPrimitives.ReadInt32LittleEndian(value.Bytes.Span[8..]);
        return Time((julianDay - JulianDayOf1970) * TimeSpan.TicksPerDay + nanoseconds / TimeSpan.NanosecondsPerTick, Timestamp);
    }

    private static string Time(Int128 ticksSince1970, string format)
    {
        var ticks = ticksSince1970 + DateTime.UnixEpoch.Ticks;
        var isInRange = ticks >= 0 && ticks <= DateTime.MaxValue.Ticks;
        return isInRange ? new DateTime((long)ticks).ToString(format, CultureInfo.InvariantCulture) : "a time out of range";
    }

    private static string Decimal(PhysicalType type, ParquetValue value, long scale)
    {
        if (scale is < 0 or > 3 * MaxDecimalBytes || value.Bytes.Length > MaxDecimalBytes)
        {
            return "a decimal out of range";
        }

        var unscaled = type switch
        {
            PhysicalType.Int32 => (int)value.Number,
            PhysicalType.Int64 => value.Number,
            _ => new BigInteger(value.Bytes.Span, isBigEndian: true),
        };
        var digits = Invariant(BigInteger.Abs(unscaled)).PadLeft((int)scale + 1, '0');
        var sign = unscaled.Sign < 0 ? "-" : "";
        return sign + (scale == 0 ? digits : digits.Insert(digits.Length - (int)scale, "."));
    }
}
