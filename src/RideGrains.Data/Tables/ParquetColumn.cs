using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace RideGrains.Data.Tables;

/// <summary>One column of a Parquet row group, shown as text so that every format shares the rules for cells.</summary>
internal abstract class ParquetColumn
{
    public abstract ReadOnlySpan<char> this[int row] { get; }

    /// <summary>Null for a type that no cell can have.</summary>
    public static ParquetColumn? Read(ParquetRowGroupReader group, DataField field) =>
        Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => new Values<double>(group, field),
            TypeCode.Single => new Values<float>(group, field),
            TypeCode.Decimal => new Values<decimal>(group, field),
            TypeCode.Int64 => new Values<long>(group, field),
            TypeCode.UInt64 => new Values<ulong>(group, field),
            TypeCode.Int32 => new Values<int>(group, field),
            TypeCode.UInt32 => new Values<uint>(group, field),
            TypeCode.Int16 => new Values<short>(group, field),
            TypeCode.UInt16 => new Values<ushort>(group, field),
            TypeCode.Byte => new Values<byte>(group, field),
            TypeCode.SByte => new Values<sbyte>(group, field),
            TypeCode.Boolean => new Values<bool>(group, field),
            TypeCode.DateTime => new Values<DateTime>(group, field, TimeFormat(field)),
            _ when field.ClrType == typeof(Guid) => new Values<Guid>(group, field),
            _ when field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) => new Texts(group, field),
            _ => null,
        };

    private static string TimeFormat(DataField field) =>
        field switch
        {
            DateTimeDataField { DateTimeFormat: DateTimeFormat.Date } => "yyyy-MM-dd",
            { SchemaElement.LogicalType.TIMESTAMP.IsAdjustedToUTC: true } => "yyyy-MM-dd HH:mm:ss.FFFFFFF'Z'",
            _ => "yyyy-MM-dd HH:mm:ss.FFFFFFF",
        };

    private sealed class Values<T> : ParquetColumn
        where T : struct
    {
        private readonly T?[] _values;
        private readonly string? _format;

        public Values(ParquetRowGroupReader group, DataField field, string? format = null)
        {
            _format = format;
            if (field.IsNullable)
            {
                _values = new T?[group.RowCount];
                group.ReadAsync(field, _values.AsMemory()).AsTask().GetAwaiter().GetResult();
                return;
            }

            var required = new T[group.RowCount];
            group.ReadAsync(field, required.AsMemory()).AsTask().GetAwaiter().GetResult();
            _values = Array.ConvertAll(required, value => (T?)value);
        }

        public override ReadOnlySpan<char> this[int row] =>
            _values[row] is IFormattable value ? value.ToString(_format, CultureInfo.InvariantCulture) : _values[row].ToString();
    }

    private sealed class Texts : ParquetColumn
    {
        private readonly string?[] _values;

        public Texts(ParquetRowGroupReader group, DataField field)
        {
            _values = new string?[group.RowCount];
            group.ReadAsync(field, _values.AsMemory()).AsTask().GetAwaiter().GetResult();
        }

        public override ReadOnlySpan<char> this[int row] => CellSplitter.Trim(_values[row]);
    }
}
