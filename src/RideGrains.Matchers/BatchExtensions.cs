using RideGrains.Core.Matching;

namespace RideGrains.Matchers;

/// <summary>What a command needs of a batch besides its plan.</summary>
public static class BatchExtensions
{
    /// <param name="progress">Receives, from any thread, a rough share of the matching that is done.</param>
    public static Batch ReportingTo(this Batch batch, IProgress<double>? progress) => batch with { Progress = progress };

    /// <summary>The profit if every rider had a cab of their own.</summary>
    public static double ProfitWithoutPooling(this Batch batch) =>
        batch.Riders.Sum(rider => Route.Alone(rider, batch.Rules.Tariff).Profit);
}
