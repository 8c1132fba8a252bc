namespace RideGrains.Dispatch.Rounds;

/// <summary>One way to serve a row: a column, and what that is worth.</summary>
internal readonly record struct AssignmentOption(int Column, double Worth);

/// <summary>The sparse assignment problem, by shortest augmenting paths. A row may stay unassigned, which is worth 0.</summary>
/// <remarks>
/// OR-Tools' solvers take four to six times as long at a round's size, and choose otherwise between equally good cabs.
/// </remarks>
internal sealed class Assignment
{
    private readonly IReadOnlyList<IReadOnlyList<AssignmentOption>> _rows;
    private readonly Dictionary<int, Holder> _holders = [];
    private readonly Dictionary<int, double> _prices = [];
    private readonly int[] _columns;

    private Assignment(IReadOnlyList<IReadOnlyList<AssignmentOption>> rows)
    {
        _rows = rows;
        _columns = new int[rows.Count];
    }

    /// <summary>The column of each row, null for an unassigned row, such that the total worth is greatest.</summary>
    public static int?[] Solve(IReadOnlyList<IReadOnlyList<AssignmentOption>> rows)
    {
        var assignment = new Assignment(rows);
        for (var row = 0; row < rows.Count; row++)
        {
            assignment.Add(row);
        }

        return Array.ConvertAll(assignment._columns, column => column < 0 ? (int?)null : column);
    }

    /// <summary>Dijkstra over columns, by the worth lost at present prices, up to the first free column.</summary>
    private void Add(int newRow)
    {
        var settled = new Dictionary<int, (Holder Taker, double Loss)>();
        var queue = new PriorityQueue<Holder, (double Loss, int Column)>();

        void EnqueueOptions(int row, double lossSoFar)
        {
            // Staying unassigned is a column of the row's own, with a negative number.
            var options = _rows[row].Append(new AssignmentOption(~row, 0));
            foreach (var option in options.Where(option => !settled.ContainsKey(option.Column)))
            {
                var loss = lossSoFar - option.Worth + PriceOf(option.Column);
                queue.Enqueue(new Holder(row, option.Worth), (loss, option.Column));
            }
        }

        EnqueueOptions(newRow, 0);
        while (queue.TryDequeue(out var taker, out var reached))
        {
            if (!settled.TryAdd(reached.Column, (taker, reached.Loss)))
            {
                continue;
            }

            if (!_holders.TryGetValue(reached.Column, out var holder))
            {
                Augment(newRow, reached.Column, settled);
                return;
            }

            EnqueueOptions(holder.Row, reached.Loss + holder.Worth - PriceOf(reached.Column));
        }
    }

    /// <summary>Raises the prices, then moves each row on the path to the column that it reached.</summary>
    private void Augment(int newRow, int freeColumn, Dictionary<int, (Holder Taker, double Loss)> settled)
    {
        var totalLoss = settled[freeColumn].Loss;
        foreach (var (reached, step) in settled)
        {
            _prices[reached] = PriceOf(reached) + totalLoss - step.Loss;
        }

        var column = freeColumn;
        Holder taker;
        do
        {
            taker = settled[column].Taker;
            var vacated = _columns[taker.Row];
            _holders[column] = taker;
            _columns[taker.Row] = column;
            column = vacated;
        } while (taker.Row != newRow);
    }

    private double PriceOf(int column) => _prices.GetValueOrDefault(column);

    /// <summary>A row, and what a column is worth to it.</summary>
    private readonly record struct Holder(int Row, double Worth);
}
