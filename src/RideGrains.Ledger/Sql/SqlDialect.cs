using System.Data.Common;

namespace RideGrains.Ledger.Sql;

/// <summary>What SQLite and PostgreSQL spell differently.</summary>
/// <param name="Time">The column type of a moment.</param>
/// <param name="Key">The column type of text that is sorted, which must be by its bytes.</param>
/// <param name="MinuteOfBooking">An expression that is equal for the rides booked in one minute.</param>
/// <param name="LockSchema">A statement that keeps other migrations out until the transaction ends.</param>
/// <param name="ToParameter">Makes the parameter with this number, from 1.</param>
public sealed record SqlDialect(
    string Time,
    string Key,
    string MinuteOfBooking,
    string LockSchema,
    Func<int, object, DbParameter> ToParameter
);
