using static RideGrains.Gateway.Tests.Samples;

namespace RideGrains.Gateway.Tests.Http;

public class PathIdTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private readonly TestGateway _gateway = shared.Gateway;

    [Fact]
    public async Task Any_printable_id_is_its_own_ride_at_its_own_address()
    {
        string[] pieces = ["a", "/", "%2F", "%2f", "%", "%25", "?", "#", "+", "\\", "../", ";", "é", "🚕"];
        string[] named = ["a/b", "a%2Fb", "<b>x</b>", "=1+1", "a b", "cancel", "x/cancel", "A", "..."];
        foreach (var id in named.Union(pieces).Union(pieces.SelectMany(first => pieces.Select(second => first + second))))
        {
            var booked = await _gateway.Book(id);
            Assert.True(booked.Status == 201, $"{id}: {booked.Body}");

            Assert.Equal(id, (await _gateway.Send($"GET {booked.Headers.Location!.OriginalString}?x=/%2F")).Text("id"));
            Assert.Equal(id, (await _gateway.Send($"POST {RidePath(id)}/cancel")).Text("id"));
        }
    }

    [Theory]
    [InlineData("a\tb", 1)]
    [InlineData("a ", 1)]
    [InlineData("a", 129)]
    public async Task Id_against_the_rule_never_becomes_a_key(string piece, int times) =>
        (await _gateway.Send($"GET {RidePath(string.Concat(Enumerable.Repeat(piece, times)))}")).AssertProblem(
            400,
            "invalid_field",
            "id"
        );
}
