using System.Text;

namespace RideGrains.Data.Tables;

/// <summary>What a user can settle about any table, and where doubts go.</summary>
public record TableOptions
{
    /// <summary>For text without a byte-order mark; null for UTF-8, with other bytes read as Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The name of a workbook's sheet; null for the first that has the expected columns.</summary>
    public string? Sheet { get; init; }

    /// <summary>Standard error unless it is set, so that no doubt goes unsaid.</summary>
    public Action<string>? Warn { get; init; } = doubt => Console.Error.WriteLine($"warning: {doubt}");
}
