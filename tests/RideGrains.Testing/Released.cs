using Xunit;

namespace RideGrains.Testing;

/// <summary>The lists in <c>tests/released</c> of what is released. A list gains lines at a release, and loses none.</summary>
public static class Released
{
    public static string[] Lines(string list) => File.ReadAllLines(Repository.PathOf($"tests/released/{list}"));

    /// <summary>
    /// Fails with each released line that is not offered today. Additions pass. Today's lines are left in the folder
    /// <c>offered</c> beside the tests' assembly, from where a release takes them.
    /// </summary>
    /// <param name="prefix">Limits the check to the lines that start with it.</param>
    public static void AssertStillOffered(string list, IEnumerable<string> offered, string prefix = "")
    {
        var today = offered.Distinct().Order(StringComparer.Ordinal).ToList();
        var folder = Directory.CreateDirectory(Path.Combine(AppContext.BaseDirectory, "offered"));
        File.WriteAllLines(Path.Combine(folder.FullName, $"{string.Concat(prefix.Where(char.IsLetter))}{list}"), today);

        var released = Lines(list).Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(released);

        var gone = released.Except(today).ToList();
        Assert.True(gone.Count == 0, $"Released in {list}, but gone:\n{string.Join('\n', gone)}");
    }
}
