using System.Text;

namespace RideGrains.Data.Tables;

/// <summary>What a user can settle about any table, and where doubts go.</summary>
internal record TableOptions
{
    /// <summary>For text without a byte-order mark; null for UTF-8, with other bytes read as Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    public Action<string>? Warn { get; init; }
}
