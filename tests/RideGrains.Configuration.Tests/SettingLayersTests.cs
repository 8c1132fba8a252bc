using RideGrains.Core;
using RideGrains.Core.Matching;

namespace RideGrains.Configuration.Tests;

public sealed class SettingLayersTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void Each_layer_wins_over_the_one_before()
    {
        var file = _folder.Write(
            "s.json",
            """{ "RideGrains": { "Dispatch": { "HoldSeconds": 1, "BoardingSeconds": 1, "ReachMetres": 1 } } }"""
        );
        var environment = new Dictionary<string, string>
        {
            ["RideGrains__Dispatch__BoardingSeconds"] = "2",
            ["RIDEGRAINS__DISPATCH__REACHMETRES"] = "2",
            ["RIDEGRAINS_DATA"] = "no setting",
        };

        var rules = new SettingLayers(
            SettingsProfile.Local,
            "paper",
            file,
            environment,
            [SettingLayer.Of("Dispatch:ReachMetres", "3", "")]
        )
            .Bind()
            .ToDispatchRules();

        Assert.Equal((60, 1, 2, 3), (rules.RoundSeconds, rules.HoldSeconds, rules.BoardingSeconds, rules.ReachMetres));
    }

    [Fact]
    public void Live_commands_have_limits_and_batch_commands_have_none()
    {
        RideRules live = Load("{}").ToRideRules(),
            batch = Load("{}", SettingsProfile.Batch).ToRideRules();

        Assert.Equal((300, 0.5, new SirRule(0)), (live.MaxWaitSeconds, live.MaxDetour, live.Sir));
        Assert.Equal((null, null, null), (batch.MaxWaitSeconds, batch.MaxDetour, batch.Sir));
    }

    [Fact]
    public void A_list_is_replaced_whole_and_null_lifts_a_limit()
    {
        var settings = Load(
            """{ "Learning": { "Arms": [15, 45] }, "Matching": { "MaxDetour": null, "SirReading": "absolute" } }"""
        );

        Assert.Equal([15, 45], settings.Learning.Arms);
        Assert.Equal((null, SirReading.Absolute), (settings.Matching.MaxDetour, settings.Matching.SirReading));
    }

    [Theory]
    [InlineData("""{ "Matching": { "Capacty": 2 } }""", "Unknown setting RideGrains:Matching:Capacty in")]
    [InlineData("""{ "MaxWait": 2 }""", "Did you mean Matching:MaxWaitSeconds?")]
    [InlineData("""{ "Matching": 2 }""", "is a section")]
    [InlineData("""{ "Matching": { "Capacity": [2] } }""", "takes a single value")]
    [InlineData("""{ "Matching": { "Capacity": 2.5 } }""", "a whole number from 1 to 16, not '2.5'")]
    [InlineData("""{ "Matching": { "Capacity": "none" } }""", "not 'none'")]
    [InlineData("""{ "Matching": { "MaxDetour": "NaN" } }""", "not 'NaN'")]
    [InlineData("""{ "Matching": { "MaxDetour": "0,5" } }""", "not '0,5'")]
    [InlineData("""{ "Matching": { "SirReading": "7" } }""", "one of per-detour, absolute")]
    [InlineData("""{ "Learning": { "Arms": [10, 90] } }""", "Arms:1")]
    [InlineData("""{ "City": { "TimeZone": "Mars/Olympus" } }""", "a time zone such as")]
    [InlineData("""{ "Seed": 1, "Seed": 2 }""", "duplicate key")]
    [InlineData("""{ "Seed": }""", "Cannot read the settings file")]
    [InlineData("""{}, "RideGrain": { "Seed": 1 }""", "Unknown section RideGrain in")]
    public void A_bad_setting_is_an_error_that_names_it(string section, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Load(section)).Message);

    [Fact]
    public void Listed_values_set_themselves_again_and_hold_no_secret()
    {
        var listed = SettingList.Of(
            Load("""{ "City": { "ClockAnchor": "2026-01-01T00:00+02:00" }, "Cluster": { "RedisPassword": "pw" } }""")
        );
        var flags = listed.Select(setting => SettingLayer.Of(setting.Key, setting.Value, setting.Key));

        var again = new SettingLayers(SettingsProfile.Batch, "paper", null, new Dictionary<string, string>(), flags).Bind();

        Assert.Equal(listed, SettingList.Of(again));
        Assert.DoesNotContain("pw", listed.Values);
    }

    [Fact]
    public void A_fingerprint_follows_the_content_of_files_and_ignores_the_host()
    {
        RulesFingerprint Of(string name, int seconds, int port)
        {
            _folder.Write($"{name}/nodes.csv", "id,lat,lon\n1,40.70,-74\n2,40.71,-74\n");
            var edges = _folder.Write($"{name}/edges.csv", $"from,to,length_m,travel_time_s\n1,2,1100,{seconds}\n2,1,1100,90\n");
            var settings = new Settings { City = { Network = Path.GetDirectoryName(edges) }, Host = { SiloPort = port } };
            return RulesFingerprint.Of(settings, settings.City.OpenTraffic());
        }

        Assert.Empty(Of("a", 90, 1).DifferencesFrom(Of("b", 90, 2)));
        Assert.StartsWith("City:Network is", Assert.Single(Of("a", 90, 1).DifferencesFrom(Of("a", 91, 1))));
    }

    [Fact]
    public void A_fingerprint_follows_the_times_of_a_traffic_file()
    {
        _folder.Write("map/nodes.csv", "id,lat,lon\n1,40.70,-74\n2,40.71,-74\n");
        var edges = _folder.Write("map/edges.csv", "from,to,length_m,travel_time_s\n1,2,1200,60\n2,1,1200,60\n");
        var fitted = File.ReadAllText(Repository.PathOf("tests/RideGrains.Data.Tests/Roads/traffic-version1.json"));
        var slower = fitted.Replace("[0.5,1]", "[0.6,1]", StringComparison.Ordinal);

        Assert.Empty(Of("a.json", fitted).DifferencesFrom(Of("b.json", fitted)));
        Assert.StartsWith("City:Traffic is", Assert.Single(Of("a.json", fitted).DifferencesFrom(Of("a.json", slower))));

        RulesFingerprint Of(string name, string content)
        {
            var settings = new Settings
            {
                City = { Network = Path.GetDirectoryName(edges), Traffic = _folder.Write(name, content) },
            };
            settings.City.TimeZone = TimeZoneInfo.FindSystemTimeZoneById("America/New_York");
            return RulesFingerprint.Of(settings, settings.ToCity().Traffic);
        }
    }

    [Theory]
    [InlineData("""{ "Currency": "EURO" }""", "ISO 4217 such as EUR, not 'EURO'")]
    [InlineData("""{ "PerMile": 2, "PerKm": 1 }""", "Prices:PerMile and Prices:PerKm are both set")]
    public void Prices_that_make_no_sense_are_refused(string prices, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Load($$"""{ "Prices": {{prices}} }""")).Message);

    public void Dispose() => _folder.Dispose();

    private Settings Load(string section, SettingsProfile start = SettingsProfile.Live) =>
        new SettingLayers(
            start,
            null,
            _folder.Write("s.json", $$"""{ "RideGrains": {{section}} }"""),
            new Dictionary<string, string>(),
            []
        ).Bind();
}
