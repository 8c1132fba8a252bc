using RideGrains.Silo.Stores;

namespace RideGrains.Silo.Tests.Stores;

public class GroupedCallsTests
{
    [Fact]
    public async Task Disposing_finishes_the_queued_calls()
    {
        var calls = new GroupedCalls<int, int>("test", requests => Array.ConvertAll(requests, request => -request), _ => false);
        Task<int>[] answers = [.. Enumerable.Range(1, 5000).Select(calls.Make)];

        calls.Dispose();

        Assert.All(answers, answer => Assert.True(answer.IsCompletedSuccessfully));
        Assert.Equal(-5000, await answers[^1]);
    }

    [Fact]
    public async Task Disposing_with_a_limited_patience_does_not_wait_for_a_silent_database()
    {
        using var database = new ManualResetEventSlim();
        int[] AnswerWhenBack(int[] requests)
        {
            database.Wait(TimeSpan.FromMinutes(1));
            return requests;
        }

        var calls = new GroupedCalls<int, int>("test", AnswerWhenBack, _ => false) { Patience = TimeSpan.Zero };
        var answer = calls.Make(7);

        calls.Dispose();

        Assert.False(answer.IsCompleted);
        database.Set();
        Assert.Equal(7, await answer);
    }
}
