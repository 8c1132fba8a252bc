namespace RideGrains.Data.Files;

internal static class TemporaryFile
{
    /// <summary>An empty file that only this user can read, and that goes when it is closed.</summary>
    public static FileStream Create() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 16 * 1024, FileOptions.DeleteOnClose);
}
