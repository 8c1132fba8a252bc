namespace RideGrains.Benchmarks;

/// <summary>A sub-command. Add one to the list in <see cref="Program"/>.</summary>
/// <param name="Run">Takes the words after the name.</param>
internal sealed record Benchmark(string Name, string Description, Func<string[], Task> Run)
{
    public Benchmark(string name, string description, Action<string[]> run)
        : this(name, description, Synchronously(run)) { }

    private static Func<string[], Task> Synchronously(Action<string[]> run) =>
        words =>
        {
            run(words);
            return Task.CompletedTask;
        };
}
