using System.Collections;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Gateway.Access;

namespace RideGrains.Gateway.Tests;

public class GatewayOptionsTests
{
    private const string Secret = "a-secret-long-enough";

    [Fact]
    public void Keys_come_by_name_from_the_environment()
    {
        var key = Read($"Keys__Ada__Secret={Secret} Keys__Ada__Role=driver Keys__Ada__Cab=7").Keys["ada"];

        Assert.Equal((Secret, Role.Driver, "7"), (key.Secret, key.Role, key.Cab));
    }

    [Theory]
    [InlineData("MaxBodyBytes=0", "MaxBodyBytes")]
    [InlineData("RequestsPerSecond=-1", "RequestsPerSecond")]
    [InlineData("MaxConcurrentRequests=0", "MaxConcurrentRequests")]
    [InlineData("MaxEventStreams=0", "MaxEventStreams")]
    [InlineData("TrustedProxies=10.0.0.1,proxy", "not 'proxy'")]
    [InlineData("TrustedProxies=10.0.0.0/8", "need a key")]
    [InlineData("PublicUrl=https://rides.example", "need a key")]
    [InlineData("PublicUrl=rides.example", "PublicUrl must be")]
    [InlineData("PublicUrl=https://rides.example/app", "no path")]
    [InlineData("MaxBody=5", "MaxBody")]
    [InlineData("TileUrl=tiles/{z}/{x}/{y}.png", "TileUrl")]
    [InlineData("Keys__a__Secret=short Keys__a__Role=operator", "Keys:a:Secret")]
    [InlineData($"Keys__a__Secret={Secret}é Keys__a__Role=operator", "Keys:a:Secret")]
    [InlineData($"Keys__a__Secret={Secret}", "Keys:a:Role")]
    [InlineData($"Keys__a__Secret={Secret} Keys__a__Role=boss", "Keys__a__Role")]
    [InlineData($"Keys__a__Secret={Secret} Keys__a__Role=driver", "Keys:a:Cab")]
    [InlineData($"Keys__a__Secret={Secret} Keys__a__Role=booking Keys__a__Cab=7", "Keys:a:Cab")]
    [InlineData($"Keys__a__Secret={Secret} Keys__a__Role=booking Keys__b__Secret={Secret} Keys__b__Role=operator", "same secret")]
    [InlineData($"Keys__a={Secret}", "Keys__a")]
    [InlineData($"Keys={Secret}", "Keys")]
    public void Bad_setting_is_named_and_no_secret_is_shown(string variables, string named)
    {
        var message = Assert.Throws<BadInputException>(() => Read(variables)).Message;

        Assert.Contains(named, message);
        Assert.DoesNotContain(Secret, message);
    }

    private static GatewayOptions Read(string variables)
    {
        IDictionary environment = variables
            .Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => "RideGrains__Gateway__" + pair[0], pair => pair[1]);
        var options = new SettingLayers(SettingsProfile.Batch, null, null, environment, []).BindGateway(new GatewayOptions());
        options.Validate();
        return options;
    }
}
