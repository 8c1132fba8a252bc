using System.Collections.Concurrent;
using RideGrains.Grains.Zones;

namespace RideGrains.Grains.Tests.Zones;

public class CommitOrderTests
{
    [Fact]
    public async Task A_commit_waits_only_for_earlier_ones_that_touch_the_same_cab_or_ride()
    {
        var first = new TaskCompletionSource();
        var started = new ConcurrentQueue<string>();
        var order = new CommitOrder();
        Task Start(string name, Task until)
        {
            started.Enqueue(name);
            return until;
        }

        order.Add(["cab", "ride"], () => Start("first", first.Task));
        order.Add(["ride", "other cab"], () => Start("same ride", Task.CompletedTask));
        order.Add(["other cab"], () => Start("same cab as the second", Task.CompletedTask));
        order.Add(["far cab"], () => Start("apart", Task.CompletedTask));
        Assert.Equal(["first", "apart"], started);

        first.SetResult();
        await order.WhenAllDone();
        Assert.Equal(["first", "apart", "same ride", "same cab as the second"], started);
    }
}
