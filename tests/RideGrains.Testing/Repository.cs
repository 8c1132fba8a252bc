namespace RideGrains.Testing;

/// <summary>The checkout that the tests were built from.</summary>
public static class Repository
{
    public static string PathOf(string relative)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RideGrains.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests do not lie in a checkout.");
        }

        return Path.Combine(folder.FullName, relative);
    }
}
