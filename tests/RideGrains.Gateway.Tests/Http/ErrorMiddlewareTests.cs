using RideGrains.Contracts;

namespace RideGrains.Gateway.Tests.Http;

public class ErrorMiddlewareTests(OpenGateway shared) : IClassFixture<OpenGateway>
{
    private readonly TestGateway _gateway = shared.Gateway;

    [Theory]
    [InlineData(typeof(TimeoutException), 503, "unavailable")]
    [InlineData(typeof(SiloUnavailableException), 503, "unavailable")]
    [InlineData(typeof(Orleans.Storage.InconsistentStateException), 503, "unavailable")]
    [InlineData(typeof(Orleans.Persistence.Redis.RedisStorageException), 503, "unavailable")]
    [InlineData(typeof(Orleans.Reminders.Redis.RedisRemindersException), 503, "unavailable")]
    [InlineData(typeof(IOException), 503, "unavailable")]
    [InlineData(typeof(ArgumentException), 500, "internal")]
    public async Task Failed_call_is_a_problem_and_its_retry_books(Type failure, int status, string reason)
    {
        _gateway.Before[typeof(IRideGrain)] = () => throw (Exception)Activator.CreateInstance(failure, "inner workings")!;
        var failed = await _gateway.Book(failure.Name);
        _gateway.Before.Clear();

        failed.AssertProblem(status, reason);
        Assert.DoesNotContain("inner workings", failed.Body);
        Assert.Equal(201, (await _gateway.Book(failure.Name)).Status);
    }

    [Fact]
    public async Task Gateway_without_a_cluster_is_alive_but_not_ready()
    {
        Assert.Equal(200, (await _gateway.Send("GET /readyz")).Status);
        _gateway.Before[typeof(ICityClockGrain)] = () => throw new SiloUnavailableException();
        var (alive, ready) = (await _gateway.Send("GET /healthz"), await _gateway.Send("GET /readyz"));
        _gateway.Before.Clear();

        Assert.Equal((200, 503), (alive.Status, ready.Status));
    }

    [Fact]
    public async Task Wrong_routes_are_problems_too()
    {
        (await _gateway.Send("GET /v1/ride")).AssertProblem(404, "not_found");
        (await _gateway.Send("GET /v1/quotes")).AssertProblem(405, "wrong_method");
    }
}
