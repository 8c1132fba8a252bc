namespace RideGrains.Data.Tables;

/// <summary>Where a row stands in the input.</summary>
public readonly record struct RowOrigin(string File, long Line);
