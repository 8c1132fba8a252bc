namespace RideGrains.Grains;

/// <summary>Does long pure work, such as matching, off a grain's turn.</summary>
internal sealed class BackgroundWork(GrainSettings settings) : IDisposable
{
    // A live silo keeps one core for bookings.
    private readonly SemaphoreSlim _cores = new(Math.Max(1, Environment.ProcessorCount - (settings.Stepped ? 0 : 1)));

    public async Task<T> Run<T>(Func<T> work)
    {
        await _cores.WaitAsync();
        return await Task.Run(() =>
        {
            try
            {
                return work();
            }
            finally
            {
                _cores.Release();
            }
        });
    }

    public void Dispose() => _cores.Dispose();
}
