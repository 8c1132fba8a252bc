using Xunit;

namespace RideGrains.Testing;

/// <summary>The real trips and roads, which the repository does not hold.</summary>
public static class RealData
{
    /// <summary>A path under <c>RIDEGRAINS_DATA</c>. Skips the calling test when the folder is absent.</summary>
    public static string PathOf(string relative)
    {
        var folder = Environment.GetEnvironmentVariable("RIDEGRAINS_DATA");
        Assert.SkipUnless(Directory.Exists(folder), "Set RIDEGRAINS_DATA to the folder of real trips and roads.");
        return Path.GetFullPath(Path.Combine(folder, relative));
    }
}
