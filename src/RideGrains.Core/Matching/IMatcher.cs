namespace RideGrains.Core.Matching;

/// <summary>A method of putting riders into cabs. Safe to call from several threads at once.</summary>
public interface IMatcher
{
    /// <summary>The name that <c>--method</c> takes.</summary>
    string Name { get; }

    /// <exception cref="BadInputException">The batch is too large, or has a limit that the method cannot express.</exception>
    Plan Match(Batch batch, CancellationToken cancellation = default);
}
