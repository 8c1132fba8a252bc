using CsCheck;

namespace RideGrains.Gateway.Tests.Http;

public class JsonBodyTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private const string Ends = """ "pickup":{"lat":40.75,"lon":-73.98},"dropoff":{"lat":40.76,"lon":-73.97} """;

    private readonly TestGateway _gateway = shared.Gateway;

    [Theory]
    [InlineData($$"""{{{Ends}}}""", "missing_field", "id")]
    [InlineData("""{"id":"a","pickup":{"lat":40.75}}""", "missing_field", "pickup.lon")]
    [InlineData($$"""{"id":"a","seets":2,{{Ends}}}""", "unknown_field", "seets")]
    [InlineData($$"""{"ID":"a",{{Ends}}}""", "unknown_field", "ID")]
    [InlineData("""{"id":"a","pickup":{"lat":40.75,"lng":-73.98}}""", "unknown_field", "pickup.lng")]
    [InlineData($$"""{"id":"a","id":"b",{{Ends}}}""", "invalid_field", "id")]
    [InlineData($$"""{"id":7,{{Ends}}}""", "invalid_field", "id")]
    [InlineData($$"""{"id":" a",{{Ends}}}""", "invalid_field", "id")]
    [InlineData($$"""{"id":"a","seats":"2",{{Ends}}}""", "invalid_field", "seats")]
    [InlineData($$"""{"id":"a","seats":1.5,{{Ends}}}""", "invalid_field", "seats")]
    [InlineData($$"""{"id":"a","seats":0,{{Ends}}}""", "invalid_field", "seats")]
    [InlineData($$"""{"id":"a","pool":null,{{Ends}}}""", "invalid_field", "pool")]
    [InlineData("""{"id":"a","pickup":null}""", "invalid_field", "pickup")]
    [InlineData("""{"id":"a","pickup":[40.75,-73.98]}""", "invalid_field", "pickup")]
    [InlineData("""{"id":"a","pickup":{"lat":1e999,"lon":0}}""", "invalid_field", "pickup.lat")]
    [InlineData("""{"id":"a","pickup":{"lat":"NaN","lon":0}}""", "invalid_field", "pickup.lat")]
    [InlineData("""{"id":"\ud800"}""", "malformed_json", null)]
    [InlineData("""{"id":"a",""", "malformed_json", null)]
    [InlineData("null", "malformed_json", null)]
    [InlineData("", "malformed_json", null)]
    public async Task Bad_booking_names_its_field(string body, string reason, string? field) =>
        (await _gateway.Send("POST /v1/rides", body)).AssertProblem(400, reason, field);

    [Theory]
    [InlineData("""{"ride":"a","type":"NoShow"}""", "type")]
    [InlineData("""{"ride":"a","type":1}""", "type")]
    [InlineData("""{"ride":"a","type":"pickup,dropoff"}""", "type")]
    [InlineData("""{"ride":"..","type":"pickup"}""", "ride")]
    [InlineData("""{"ride":"a","type":"pickup","at":"2016-02-01T19:45:00"}""", "at")]
    public async Task Bad_confirmation_names_its_field(string body, string field) =>
        (await _gateway.Send("POST /v1/cabs/7/stops", body)).AssertProblem(400, "invalid_field", field);

    [Fact]
    public async Task Form_post_is_told_to_send_json() =>
        (await _gateway.Send("POST /v1/rides", adjust: request => request.Content = new FormUrlEncodedContent([]))).AssertProblem(
            415,
            "not_json"
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Large_body_is_refused_whether_or_not_its_length_is_declared(bool chunked)
    {
        var body = Samples.Booking("large").PadRight(16_385);

        var reply = await _gateway.Send("POST /v1/rides", body, adjust: request =>
            request.Headers.TransferEncodingChunked = chunked
        );

        reply.AssertProblem(413, "body_too_large");
    }

    [Fact]
    public async Task Damaged_bytes_never_make_a_server_error()
    {
        var whole = System.Text.Encoding.UTF8.GetBytes(Samples.Booking("damaged"));
        foreach (var changes in Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte).Array[1, 3].Cases(300))
        {
            var bytes = whole.ToArray();
            Array.ForEach(changes, change => bytes[change.Item1] = change.Item2);
            var reply = await _gateway.Send("POST /v1/rides", adjust: request => request.Content = new ByteArrayContent(bytes));
            Assert.True(reply.Status is 200 or 201 or 400 or 409 or 422, $"{reply.Status} for {Convert.ToHexString(bytes)}");
        }
    }
}
