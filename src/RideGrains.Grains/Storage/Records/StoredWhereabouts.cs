using RideGrains.Dispatch.Cabs;

namespace RideGrains.Grains.Storage.Records;

internal sealed record StoredWhereabouts(
    StoredTimedPoint? LastPosition,
    StoredTimedPoint? LastStop,
    StoredTimedPoint? Doubted,
    int Agreements,
    bool IsOffMap,
    bool ReportsOnTheWay,
    StoredProgress? LastProgress,
    double HighestOdometerMetres
)
{
    public static StoredWhereabouts Of(Whereabouts known) =>
        new(
            StoredTimedPoint.Of(known.LastPosition),
            StoredTimedPoint.Of(known.LastStop),
            StoredTimedPoint.Of(known.Doubted),
            known.Agreements,
            known.IsOffMap,
            known.ReportsOnTheWay,
            known.LastProgress is { } progress ? new StoredProgress(progress.OdometerMetres, progress.Time) : null,
            known.HighestOdometerMetres
        );

    public Whereabouts ToModel() =>
        new()
        {
            LastPosition = LastPosition?.ToModel(),
            LastStop = LastStop?.ToModel(),
            Doubted = Doubted?.ToModel(),
            Agreements = Agreements,
            IsOffMap = IsOffMap,
            ReportsOnTheWay = ReportsOnTheWay,
            LastProgress = LastProgress is null ? null : new Progress(LastProgress.OdometerMetres, LastProgress.Time),
            HighestOdometerMetres = HighestOdometerMetres,
        };
}

internal sealed record StoredTimedPoint(StoredPoint Point, DateTimeOffset Time)
{
    public static StoredTimedPoint? Of(TimedPoint? timed) => timed is null ? null : new(StoredPoint.Of(timed.Point), timed.Time);

    public TimedPoint ToModel() => new(Point.ToModel(), Time);
}

internal sealed record StoredProgress(double OdometerMetres, DateTimeOffset Time);
