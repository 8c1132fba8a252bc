namespace RideGrains.Dispatch.Rounds;

/// <summary>One way to serve a row: a column, and what that is worth.</summary>
public readonly record struct Choice(int Column, double Worth);

/// <summary>The sparse assignment problem, by shortest augmenting paths. A row may stay unassigned, which is worth 0.</summary>
internal sealed class Assignment
{
    private readonly IReadOnlyList<IReadOnlyList<Choice>> _rows;
    private readonly Dictionary<int, (int Row, double Worth)> _holders = [];
    private readonly Dictionary<int, double> _prices = [];
    private readonly int[] _columns;

    private Assignment(IReadOnlyList<IReadOnlyList<Choice>> rows) => (_rows, _columns) = (rows, new int[rows.Count]);

    /// <summary>The column of each row, or a negative number, such that the total worth is greatest.</summary>
    public static int[] Solve(IReadOnlyList<IReadOnlyList<Choice>> rows)
    {
        var assignment = new Assignment(rows);
        for (var row = 0; row < rows.Count; row++)
        {
            assignment.Add(row);
        }

        return assignment._columns;
    }

    /// <summary>Dijkstra over columns, by the worth lost at present prices, up to the first free column.</summary>
    private void Add(int newRow)
    {
        var settled = new Dictionary<int, (int Row, double Worth, double Loss)>();
        var queue = new PriorityQueue<(int Row, Choice Choice), (double Loss, int Column)>();
        void Offer(int row, double loss)
        {
            // Staying unassigned is a column of the row's own, with a negative number.
            foreach (var choice in _rows[row].Append(new Choice(~row, 0)).Where(choice => !settled.ContainsKey(choice.Column)))
            {
                queue.Enqueue((row, choice), (loss - choice.Worth + _prices.GetValueOrDefault(choice.Column), choice.Column));
            }
        }

        Offer(newRow, 0);
        while (queue.TryDequeue(out var next, out var key))
        {
            if (!settled.TryAdd(key.Column, (next.Row, next.Choice.Worth, key.Loss)))
            {
                continue;
            }

            if (!_holders.TryGetValue(key.Column, out var holder))
            {
                Augment(newRow, key.Column, settled);
                return;
            }

            Offer(holder.Row, key.Loss + holder.Worth - _prices.GetValueOrDefault(key.Column));
        }
    }

    private void Augment(int newRow, int column, Dictionary<int, (int Row, double Worth, double Loss)> settled)
    {
        var total = settled[column].Loss;
        foreach (var (reached, step) in settled)
        {
            _prices[reached] = _prices.GetValueOrDefault(reached) + total - step.Loss;
        }

        for (var row = -1; row != newRow; )
        {
            (row, var worth, _) = settled[column];
            _holders[column] = (row, worth);
            (_columns[row], column) = (column, _columns[row]);
        }
    }
}
