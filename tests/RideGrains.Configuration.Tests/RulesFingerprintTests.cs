using System.Text.Json;

namespace RideGrains.Configuration.Tests;

/// <summary>Which builds may share a cluster. An earlier build is this one without a setting.</summary>
public class RulesFingerprintTests
{
    private const string NewSetting = "Dispatch:HoldSeconds";

    [Theory]
    [InlineData("""{"Values": {"Prices:PerMile": "1.79"}}""")]
    [InlineData("""{"Values": {"Prices:PerMile": "1.79", "Protocol": "2"}}""")]
    public void A_silo_does_not_join_those_of_the_first_two_releases(string stored)
    {
        var released = JsonSerializer.Deserialize<RulesFingerprint>(stored)!;

        Assert.Contains("cannot run beside", Assert.Single(RulesFingerprint.Of(new Settings()).DifferencesFrom(released)));
    }

    [Theory]
    [InlineData(3, 4, true)]
    [InlineData(3, 9, true)]
    [InlineData(4, 4, false)]
    [InlineData(4, 5, false)]
    public void The_later_builds_range_decides_whichever_comes_first(int oldest, int own, bool agree)
    {
        var earlier = RulesFingerprint.Of(new Settings()) with { Protocols = new(Oldest: 2, Own: 3) };
        var later = earlier with { Protocols = new(oldest, own) };

        Assert.Equal((agree, agree), (earlier.DifferencesFrom(later) is [], later.DifferencesFrom(earlier) is []));
    }

    [Fact]
    public void A_new_setting_at_its_default_is_no_difference()
    {
        var later = RulesFingerprint.Of(new Settings());

        Assert.Empty(later.Changed);
        Assert.Empty(later.DifferencesFrom(Earlier()));
        Assert.Empty(Earlier().DifferencesFrom(later));
    }

    [Fact]
    public void Once_it_is_changed_the_earlier_build_would_dispatch_by_other_rules()
    {
        var later = RulesFingerprint.Of(new Settings { Dispatch = { HoldSeconds = 7 } });
        var stored = JsonSerializer.Deserialize<RulesFingerprint>(JsonSerializer.Serialize(later))!;

        Assert.Equal([$"{NewSetting} is 7 here and unknown there"], later.DifferencesFrom(Earlier()));
        Assert.Equal([$"{NewSetting} is unknown here and 7 there"], Earlier().DifferencesFrom(stored));
    }

    private static RulesFingerprint Earlier()
    {
        var fingerprint = RulesFingerprint.Of(new Settings());
        fingerprint.Values.Remove(NewSetting);
        return fingerprint;
    }
}
