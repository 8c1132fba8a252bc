using System.Xml.Linq;

namespace RideGrains.Cli.Tests;

/// <summary>References point one way, toward Core.</summary>
public class ProjectReferenceTests
{
    /// <summary>All that each project may reach, directly or not.</summary>
    private static readonly Dictionary<string, string> Allowed = new()
    {
        ["Core"] = "",
        ["Contracts"] = "",
        ["Dispatch"] = "Core",
        ["Matchers"] = "Core",
        ["Data"] = "Core Dispatch",
        ["Reports"] = "Core Dispatch Data",
        ["Studies"] = "Core Dispatch Data Matchers Reports",
        ["Grains"] = "Core Contracts Dispatch",
        ["Ledger"] = "Core Contracts Dispatch Data",
        ["Gateway"] = "Core Contracts Dispatch Data Ledger",
        ["Configuration"] = "Core Contracts Dispatch Data Matchers Grains",
        ["Silo"] = "Core Contracts Dispatch Data Matchers Grains Ledger Configuration",
        ["Simulation"] = "Core Contracts Dispatch Data Reports Grains",
        ["Cli"] = "Core Contracts Dispatch Data Matchers Reports Studies Grains Ledger Gateway Configuration Silo Simulation",
    };

    [Fact]
    public void No_project_reaches_a_layer_above_it() =>
        Assert.All(
            Directory.GetDirectories(Repository.PathOf("src"), "RideGrains.*").Select(folder => Path.GetExtension(folder)[1..]),
            project => Assert.Empty(Reached(project).Except(Allowed[project].Split(' ')))
        );

    [Fact]
    public void Core_needs_no_package() =>
        Assert.Empty(Items("Core", "PackageReference").Concat(Items("Core", "FrameworkReference")));

    private static IEnumerable<string> Reached(string project) =>
        Items(project, "ProjectReference")
            .Select(path => Path.GetExtension(Path.GetFileNameWithoutExtension(path))[1..])
            .SelectMany(direct => Reached(direct).Append(direct));

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument
            .Load(Repository.PathOf($"src/RideGrains.{project}/RideGrains.{project}.csproj"))
            .Descendants(kind)
            .Where(item => (string?)item.Attribute("PrivateAssets") != "all") // Analyzers are not passed on to users.
            .Select(item => (string)item.Attribute("Include")!);
}
