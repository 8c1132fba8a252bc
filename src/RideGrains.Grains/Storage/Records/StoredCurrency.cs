namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredCurrency(string Code);
