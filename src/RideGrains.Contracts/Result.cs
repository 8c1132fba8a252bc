namespace RideGrains.Contracts;

/// <summary>Either a value or a refusal.</summary>
[GenerateSerializer, Immutable, Alias("result`1")]
public sealed record Result<T>
    where T : class
{
    [Id(0)]
    public T? Value { get; init; }

    [Id(1)]
    public Refusal? Refusal { get; init; }

    /// <summary>True when this call made the ride or cab; false when it was there before.</summary>
    [Id(2)]
    public bool Created { get; init; }

    public static implicit operator Result<T>(T value) => new() { Value = value };

    public static implicit operator Result<T>(Refusal refusal) => new() { Refusal = refusal };
}
