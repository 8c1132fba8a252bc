using System.Collections.Concurrent;

namespace RideGrains.Silo.Sqlite;

/// <summary>The only writer. What queues up during one commit goes into the next, so many writes share one fsync.</summary>
internal sealed class GroupCommitter : IDisposable
{
    private const int MaxGroup = 2000;

    private readonly BlockingCollection<Write> _queue = [];
    private readonly SqliteSession _session;
    private readonly Thread _thread;

    public GroupCommitter(SqliteSession session)
    {
        _session = session;
        _thread = new Thread(Run) { Name = "SQLite writer", IsBackground = true };
        _thread.Start();
    }

    /// <summary>Gives the number of rows changed, once the change is on disk.</summary>
    public Task<int> Execute(string sql, object[] values)
    {
        var write = new Write(sql, values);
        _queue.Add(write);
        return write.Task;
    }

    /// <summary>Finishes the queued writes first.</summary>
    public void Dispose()
    {
        _queue.CompleteAdding();
        _thread.Join();
        _queue.Dispose();
    }

    private void Run()
    {
        List<Write> group = [];
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            group.Add(first);
            while (group.Count < MaxGroup && _queue.TryTake(out var next))
            {
                group.Add(next);
            }

            Commit(group);
            group.Clear();
        }
    }

    private void Commit(List<Write> group)
    {
        try
        {
            _session.RollBack();
            _session.Execute("BEGIN IMMEDIATE");
            group.ForEach(write => write.Changed = _session.Execute(write.Sql, write.Values));
            _session.Execute("COMMIT");
            group.ForEach(write => write.SetResult(write.Changed));
        }
        catch (Exception error)
        {
            // A full or failing disk fails this group alone; the next one starts by rolling it back.
            group.ForEach(write => write.SetException(new IOException($"The store refused a write: {error.Message}", error)));
        }
    }

    private sealed class Write(string sql, object[] values)
        : TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public string Sql => sql;

        public object[] Values => values;

        public int Changed { get; set; }
    }
}
