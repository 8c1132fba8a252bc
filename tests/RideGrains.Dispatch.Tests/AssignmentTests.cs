using RideGrains.Dispatch.Rounds;

namespace RideGrains.Dispatch.Tests;

public class AssignmentTests
{
    [Fact]
    public void Is_worth_as_much_as_the_best_of_all_assignments()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var rows = Enumerable
                .Range(0, random.Next(7))
                .Select(_ =>
                    Enumerable
                        .Range(0, 5)
                        .Where(_ => random.Next(2) == 0)
                        .Select(column => new AssignmentOption(column, random.Next(-2, 9)))
                        .ToList()
                )
                .ToList();

            var columns = Assignment.Solve(rows);

            Assert.Distinct(columns.OfType<int>());
            Assert.Equal(
                Best(rows, 0, taken: 0),
                rows.Zip(columns).Sum(pair => pair.First.Find(choice => choice.Column == pair.Second).Worth)
            );
        }
    }

    private static double Best(List<List<AssignmentOption>> rows, int row, int taken) =>
        row == rows.Count
            ? 0
            : rows[row]
                .Where(choice => (taken >> choice.Column & 1) == 0)
                .Select(choice => choice.Worth + Best(rows, row + 1, taken | 1 << choice.Column))
                .Append(Best(rows, row + 1, taken))
                .Max();
}
