namespace RideGrains.Silo.Stores;

/// <param name="UsedShare">Of the memory or disk that the store may fill; null when that is unknown.</param>
internal sealed record StoreSize(long Bytes, double? UsedShare);
