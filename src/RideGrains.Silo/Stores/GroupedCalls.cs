using System.Collections.Concurrent;
using System.Data.Common;

namespace RideGrains.Silo.Stores;

/// <summary>
/// Makes calls to a database one group at a time. What queues up during one group goes into the next, so many writes share one
/// commit and many reads one round trip.
/// </summary>
internal sealed class GroupedCalls<TRequest, TAnswer> : IDisposable
{
    private const int MaxGroup = 2000;

    private readonly BlockingCollection<Call> _queue = [];
    private readonly Func<TRequest[], TAnswer[]> _answer;
    private readonly Func<DbException, bool> _mayBeFaultOfSome;
    private readonly Thread _thread;

    /// <param name="answer">Carries out all of the requests or none, and gives their answers in the same order.</param>
    /// <param name="mayBeFaultOfSome">
    /// Whether an error undid the group, and some of its requests could succeed without the others, as deletes on a full disk.
    /// </param>
    public GroupedCalls(string name, Func<TRequest[], TAnswer[]> answer, Func<DbException, bool> mayBeFaultOfSome)
    {
        _answer = answer;
        _mayBeFaultOfSome = mayBeFaultOfSome;
        _thread = new Thread(Run) { Name = name, IsBackground = true };
        _thread.Start();
    }

    /// <summary>How long <see cref="Dispose"/> waits for the queued calls.</summary>
    public TimeSpan Patience { get; init; } = Timeout.InfiniteTimeSpan;

    /// <exception cref="IOException">The database failed. A write may have been committed all the same.</exception>
    public Task<TAnswer> Make(TRequest request)
    {
        var call = new Call(request);
        _queue.Add(call);
        return call.Task;
    }

    public void Dispose()
    {
        _queue.CompleteAdding();
        if (_thread.Join(Patience))
        {
            _queue.Dispose();
        }
    }

    private void Run()
    {
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            List<Call> group = [first];
            while (group.Count < MaxGroup && _queue.TryTake(out var next))
            {
                group.Add(next);
            }

            Answer(group);
        }
    }

    private void Answer(List<Call> group)
    {
        try
        {
            var answers = _answer([.. group.Select(call => call.Request)]);
            foreach (var (call, answer) in group.Zip(answers))
            {
                call.SetResult(answer);
            }
        }
        catch (DbException error) when (group.Count > 1 && _mayBeFaultOfSome(error))
        {
            var half = group.Count / 2;
            Answer(group[..half]);
            Answer(group[half..]);
        }
        catch (Exception error)
        {
            group.ForEach(call => call.SetException(StoreErrors.ForGrains(error)));
        }
    }

    private sealed class Call(TRequest request)
        : TaskCompletionSource<TAnswer>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public TRequest Request => request;
    }
}
