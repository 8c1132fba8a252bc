using System.CommandLine;
using System.Text.Json;

namespace RideGrains.Cli.Tests;

/// <summary>Scripts rely on the released commands, flags, settings, JSON fields and CSV columns.</summary>
public sealed class ReleasedCommandsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _trips;

    public ReleasedCommandsTests()
    {
        var headerAndTwelveTrips = File.ReadLines(Repository.PathOf("samples/trips.csv")).Take(13);
        _trips = _folder.Write("trips.csv", string.Join('\n', headerAndTwelveTrips));
    }

    [Fact]
    public void Every_released_command_and_flag_exists() =>
        Released.AssertStillOffered("flags.txt", Program.Commands().Subcommands.SelectMany(CommandsAndFlags));

    [Fact]
    public async Task Every_released_setting_is_accepted_and_listed()
    {
        var values = Released
            .Lines("settings.txt")
            .Select(line => line.Split('=', 2))
            .ToDictionary(pair => pair[0], pair => pair[1]);
        var file = _folder.Write("settings.json", JsonSerializer.Serialize(new { RideGrains = values }));

        await AssertJsonFields("settings", "--config", file);
    }

    [Fact]
    public Task Match_keeps_its_fields() => AssertJsonFields("match", _trips);

    [Fact]
    public async Task Inspect_keeps_its_fields_and_columns()
    {
        await AssertJsonFields("inspect", _trips, "--rejects", InFolder("rejects.csv"));
        AssertCsvColumns("rejects");
    }

    [Fact]
    public async Task Replay_keeps_its_fields_and_columns()
    {
        await AssertJsonFields("replay", _trips, "--log", InFolder("log.csv"), "--rides", InFolder("rides.csv"));
        AssertCsvColumns("log");
        AssertCsvColumns("rides");
    }

    [Theory]
    [InlineData("matching")]
    [InlineData("learning")]
    [InlineData("sir")]
    public async Task A_study_keeps_its_fields_and_columns(string study)
    {
        await AssertJsonFields($"study {study}", _trips, "--runs", "1", "--out", _folder.Root);
        AssertCsvColumns(study);
    }

    [Fact]
    public async Task Send_keeps_its_fields()
    {
        using var server = new ServerProcess("up");
        await server.Start();

        await AssertJsonFields("send", _trips, "--gateway", server.Url, "--rate", "1000");
    }

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> CommandsAndFlags(Command command)
    {
        var flags = command.Options.SelectMany(option => option.Aliases.Append(option.Name));
        var words = flags.Concat(command.Subcommands.SelectMany(CommandsAndFlags));
        return words.Select(word => $"{command.Name} {word}").Append(command.Name);
    }

    private static async Task AssertJsonFields(string command, params string[] arguments)
    {
        var run = await CliRun.Of([.. command.Split(' '), .. arguments, "--json"]);

        Assert.True(run.ExitCode == 0, run.Error);
        Released.AssertStillOffered("json-fields.txt", FieldPaths(run.Json, $"{command} "), prefix: $"{command} ");
    }

    /// <summary>Paths as jq writes them, such as <c>.cabs[].stops</c>.</summary>
    private static IEnumerable<string> FieldPaths(JsonElement json, string path) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(field => FieldPaths(field.Value, $"{path}.{field.Name}").Append($"{path}.{field.Name}")),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => FieldPaths(item, $"{path}[]")),
            _ => [],
        };

    private void AssertCsvColumns(string filePrefix)
    {
        var columns =
            from file in Directory.GetFiles(_folder.Root, "*.csv")
            from column in File.ReadLines(file).First().Split(',')
            select $"{Path.GetFileName(file)} {column}";

        Released.AssertStillOffered("csv-columns.txt", columns, filePrefix);
    }

    private string InFolder(string name) => Path.Combine(_folder.Root, name);
}
