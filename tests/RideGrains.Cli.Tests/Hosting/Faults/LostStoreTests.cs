namespace RideGrains.Cli.Tests.Hosting.Faults;

/// <summary>A silo that outlived its store's data would run its zones beside those of the next silo to start.</summary>
[Collection<Processes>]
public sealed class LostStoreTests
{
    [Fact]
    public async Task A_silo_outlives_a_restart_of_Redis_but_exits_when_Redis_comes_back_empty()
    {
        using var redis = await new RedisServer().Start();
        using var silo = await new ServerProcess("silo", "--redis", redis.Address).Start();
        await redis.Start();
        await Task.Delay(TimeSpan.FromSeconds(2));
        await Eventually.True(silo.IsReady);

        await redis.Start("--appendonly", "no", "--save", "");

        await AssertExitsWithReason(silo);
    }

    [Theory]
    [InlineData("DELETE FROM silos")]
    [InlineData("DROP SCHEMA public CASCADE; CREATE SCHEMA public")]
    public async Task A_silo_exits_when_PostgreSQL_has_lost_its_row(string loss)
    {
        using var postgres = await new PostgresServer().Start();
        using var silo = await new ServerProcess("silo", "--postgres", postgres.Connection).Start();

        await PostgresServer.Sql(postgres.Connection, loss);

        await AssertExitsWithReason(silo);
    }

    private static async Task AssertExitsWithReason(ServerProcess silo)
    {
        Assert.Equal(1, await silo.Process.ExitCode());
        Assert.Contains("membership row is gone", silo.Output);
    }
}
