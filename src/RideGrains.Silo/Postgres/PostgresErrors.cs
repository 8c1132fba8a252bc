using Npgsql;
using RideGrains.Core;

namespace RideGrains.Silo.Postgres;

internal static class PostgresErrors
{
    /// <summary>Bad input when the server refuses the user or the database, and else an <see cref="IOException"/>.</summary>
    public static Exception Explained(NpgsqlException error, string hosts)
    {
        // A failure to connect holds one cause for each host.
        var causes = error.InnerException is AggregateException each ? each.InnerExceptions.ToList() : [error];
        var answer = causes.OfType<PostgresException>().FirstOrDefault();
        if (answer is { IsTransient: false })
        {
            return new BadInputException($"PostgreSQL at {hosts} refused: {answer.MessageText}. Check --postgres.");
        }

        if (causes.Find(cause => cause is NpgsqlException { IsTransient: false }) is { } other)
        {
            return new IOException(other.Message, error);
        }

        return new IOException(answer?.MessageText ?? "it does not answer", error);
    }
}
