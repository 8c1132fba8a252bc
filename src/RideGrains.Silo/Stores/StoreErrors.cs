namespace RideGrains.Silo.Stores;

internal static class StoreErrors
{
    /// <summary>Without the driver's own exception, which Orleans cannot send to a grain's caller.</summary>
    public static IOException ForGrains(Exception error) => new($"The store failed: {error.GetBaseException().Message}");
}
