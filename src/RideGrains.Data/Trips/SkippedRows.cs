using System.Globalization;
using System.Text.Json;
using RideGrains.Core.Matching;
using RideGrains.Data.Tables;

namespace RideGrains.Data.Trips;

/// <summary>A row that became no request.</summary>
/// <param name="Reason">In snake case, such as <c>off_network</c>.</param>
/// <param name="Detail">The cell or the ride at fault.</param>
public sealed record SkippedRow(RowOrigin Origin, string Reason, string Detail);

/// <summary>Counts skipped rows by reason. Any thread may add to it.</summary>
public sealed class SkippedRows
{
    private readonly Lock _gate = new();
    private readonly SortedDictionary<string, int> _counts = new(StringComparer.Ordinal);
    private readonly Dictionary<string, SkippedRow> _firstByReason = [];

    /// <summary>Raised for each row, one at a time.</summary>
    public event Action<SkippedRow>? Added;

    /// <summary>The counts so far, by reason in ordinal order.</summary>
    public IReadOnlyDictionary<string, int> Counts
    {
        get
        {
            lock (_gate)
            {
                return new SortedDictionary<string, int>(_counts, StringComparer.Ordinal);
            }
        }
    }

    public int Total => Counts.Values.Sum();

    /// <summary>The first row of the commonest reason, or null. Ask once all rows are in.</summary>
    internal SkippedRow? Commonest => _firstByReason.Values.MaxBy(row => _counts[row.Reason]);

    /// <summary>Such as <c>off_network 3,247, zero_length 138</c>.</summary>
    public override string ToString() =>
        string.Join(", ", Counts.Select(pair => string.Create(CultureInfo.InvariantCulture, $"{pair.Key} {pair.Value:N0}")));

    internal void Add(TripRow row, TripFault fault)
    {
        var (id, _, from, to) = row.Trip;
        var detail = FormattableString.Invariant(
            $"ride {id} goes from ({from.Lat:F6}, {from.Lon:F6}) to ({to.Lat:F6}, {to.Lon:F6})"
        );
        var reason = JsonNamingPolicy.SnakeCaseLower.ConvertName(fault.ToString());
        Add(new SkippedRow(row.Origin, reason, detail));
    }

    internal void Add(SkippedRow row)
    {
        lock (_gate)
        {
            _counts[row.Reason] = _counts.GetValueOrDefault(row.Reason) + 1;
            _firstByReason.TryAdd(row.Reason, row);
            Added?.Invoke(row);
        }
    }
}
