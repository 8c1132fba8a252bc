using System.Diagnostics;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Silo.Postgres;
using RideGrains.Silo.Redis;

namespace RideGrains.Silo.Stores;

/// <summary>Where a cluster keeps its membership, reminders, grain state and rules. It reconnects by itself.</summary>
public abstract class ClusterStore : IDisposable
{
    /// <summary>The Orleans service and cluster id.</summary>
    internal const string Name = "ridegrains";

    /// <summary>Connects to Redis if the settings name one, and else to PostgreSQL.</summary>
    public static async Task<ClusterStore> Open(ClusterSettings settings, Action<string> warn, CancellationToken cancellation)
    {
        if (settings.Redis is not null)
        {
            return await RedisStore.Connect(settings, warn, cancellation);
        }

        if (settings.Postgres is not null)
        {
            return await PostgresStore.Connect(settings, warn, cancellation);
        }

        throw new BadInputException(
            "Give the cluster's store as --postgres CONNECTION or --redis HOST:PORT, or in Cluster:Postgres or Cluster:Redis."
        );
    }

    /// <summary>One sentence for each way in which the server is set to lose acknowledged writes.</summary>
    public abstract Task<List<string>> DurabilityWarnings();

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    /// <summary>Adds Orleans' providers of membership, grain state and reminders.</summary>
    internal abstract void AddProviders(ISiloBuilder silo);

    /// <summary>Adds the provider through which a client finds the silos.</summary>
    internal abstract void AddProviders(IClientBuilder client);

    /// <summary>Throws unless the store takes a write: a read would pass on a replica or a full server.</summary>
    internal abstract Task Probe();

    internal abstract Task<StoreSize> Measure();

    /// <summary>Whether the error says that the store is away or refuses work, and so may pass.</summary>
    internal abstract bool IsOutage(Exception error);

    /// <summary>Whether the membership table has a row for the silo.</summary>
    internal abstract Task<bool> HasMember(SiloAddress silo);

    /// <summary>Stores the rules for a term unless some are held, and gives those that are held now.</summary>
    internal abstract Task<string> HoldRulesIfFree(string rules, TimeSpan term);

    internal abstract Task ExtendRules(TimeSpan term);

    internal abstract Task ReplaceRules(string rules, TimeSpan term);

    /// <summary>Zero when no rules are held.</summary>
    internal abstract Task<TimeSpan> RulesTimeLeft();

    private protected abstract void Close();

    /// <summary>Repeats an attempt that throws <see cref="IOException"/>, for a server that is still starting.</summary>
    /// <param name="server">Its kind and address.</param>
    private protected static async Task<T> WaitFor<T>(
        string server,
        Func<Task<T>> attempt,
        int seconds,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var waited = Stopwatch.StartNew();
        for (var attempts = 0; ; attempts++)
        {
            try
            {
                return await attempt().WaitAsync(cancellation);
            }
            catch (IOException error)
            {
                if (waited.Elapsed.TotalSeconds >= seconds)
                {
                    throw new IOException($"Cannot use {server}: {error.Message.TrimEnd('.')}.", error);
                }

                if (attempts == 0)
                {
                    warn($"{server} is not ready; waiting up to {seconds} s.");
                }
            }

            await Task.Delay(250, cancellation);
        }
    }
}
