using RideGrains.Core;
using RideGrains.Core.Matching;
using RideGrains.Matchers;
using RideGrains.Studies.Matching;

namespace RideGrains.Studies.Tests.Matching;

public class MatchingStudyTests
{
    private static readonly StudyInput Input = SmallInput.Of(15, rules: new RideRules { Capacity = 2 });

    [Fact]
    public void Methods_meet_the_same_batches_and_are_measured_against_the_proved_optimum()
    {
        var study = MatchingStudy.Run(
            Input,
            [new(new GreedyMatcher()), new(MatcherCatalog.Named("pairs"))],
            runs: 4,
            new JobRunner()
        );

        Assert.Equal([5, 8, 10, 15], study.Small.Select(score => score.Riders).Distinct());
        Assert.All(study.Small.Where(score => score.Method == "pairs"), score =>
            Assert.Equal((1, 1), (score.Share, score.Proved))
        );
        Assert.All(study.Small, score => Assert.InRange(score.Share!.Value, 0.5, 1));

        // A batch of 15 drawn without replacement is the whole file.
        Assert.Equal(study.Whole[0].Profit, study.Small[^2].Profit, 1e-9);
    }

    [Fact]
    public void A_method_that_refuses_is_left_out_with_its_reason_and_nothing_is_called_optimal()
    {
        var study = MatchingStudy.Run(
            Input,
            [new(new GreedyMatcher(), MostRiders: 8), new(new Refusing())],
            runs: 1,
            new JobRunner()
        );

        Assert.Equal(
            [("greedy", 5, null), ("greedy", 8, (double?)null)],
            study.Small.Select(score => (score.Method, score.Riders, score.Share))
        );
        Assert.Empty(study.Whole);
        Assert.Equal(["fussy refused 5 riders: Too many."], study.Refusals);
    }

    private sealed class Refusing : IMatcher
    {
        public string Name => "fussy";

        public Plan Match(Batch batch, CancellationToken cancellation = default) => throw new BadInputException("Too many.");
    }
}
