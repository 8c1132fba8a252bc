using RideGrains.Contracts;
using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Api;

public class CabEndpointsTests(KeyedGateway shared) : IClassFixture<KeyedGateway>
{
    private const string Cab = "/v1/cabs/own%2Fcab";

    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task Driver_signs_on_serves_one_rider_misses_another_and_signs_off()
    {
        (await _gateway.Send($"GET {Cab}", key: DriverKey)).AssertProblem(404, "not_found");
        var signedOn = await Report(new { position = Corner(39) });
        Assert.Equal((201, Cab, OwnCab), (signedOn.Status, signedOn.Headers.Location?.OriginalString, signedOn.Text("id")));

        await Assign("served", from: 40, to: 45);
        var stops = (await _gateway.Send($"GET {Cab}", key: DriverKey)).Json.GetProperty("stops").EnumerateArray();
        Assert.Equal(["pickup", "dropoff"], stops.Select(stop => stop.GetProperty("type").GetString()));
        var line = (await _gateway.Send($"GET {Cab}/path", key: DriverKey))
            .Json.GetProperty("geometry")
            .GetProperty("coordinates");
        Assert.Equal(Json(new[] { Corner(45).Lon, Corner(45).Lat }), line.EnumerateArray().Last().GetRawText());

        Assert.Equal("aboard", (await Confirm("served", "pickup")).Text("status"));
        Assert.Equal("completed", (await Confirm("served", "dropoff")).Text("status"));

        await Assign("absent", from: 46, to: 50);
        Assert.Equal("no_show", (await Confirm("absent", "no_show")).Text("reason"));
        Assert.False((await Report(new { onDuty = false })).Json.GetProperty("onDuty").GetBoolean());
    }

    private Task<Reply> Report(object report) => _gateway.Send($"PUT {Cab}", Json(report), DriverKey);

    private async Task Assign(string id, int from, int to)
    {
        await _gateway.Send(
            "POST /v1/rides",
            Json(
                new
                {
                    id,
                    pickup = Corner(from),
                    dropoff = Corner(to),
                    pool = false,
                }
            ),
            BookingKey
        );
        Assert.Equal(OwnCab, (await _gateway.StepUntil(id, RideStatus.Assigned)).Cab);
    }

    private async Task<Reply> Confirm(string ride, string type)
    {
        Assert.Equal(200, (await _gateway.Send($"POST {Cab}/stops", Json(new { ride, type }), DriverKey)).Status);
        return await _gateway.Send($"GET {RidePath(ride)}", key: BookingKey);
    }
}
