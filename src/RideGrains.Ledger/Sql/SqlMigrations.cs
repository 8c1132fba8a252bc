using RideGrains.Core;

namespace RideGrains.Ledger.Sql;

/// <summary>A set of tables, as a list of steps. A released step never changes: a change is a new one at the end.</summary>
/// <param name="Name">Whose tables they are. The steps that have run are in the table <c>NAME_migrations</c>.</param>
public sealed record SqlMigrations(string Name, IReadOnlyList<string> Steps)
{
    private string Table => $"{Name}_migrations";

    /// <summary>Runs the steps that the database lacks, and gives their number. The session must be in a transaction.</summary>
    /// <exception cref="BadInputException">A later build has run steps that this one does not know.</exception>
    public async Task<int> Run(SqlSession session)
    {
        await session.Execute(session.Dialect.LockSchema);
        await session.Execute($"CREATE TABLE IF NOT EXISTS {Table} (version INTEGER PRIMARY KEY)");
        var version = await CheckKnown(session);
        for (var next = version + 1; next <= Steps.Count; next++)
        {
            await session.Execute(Steps[next - 1]);
            await session.Execute($"INSERT INTO {Table} (version) VALUES ($1)", next);
        }

        return Steps.Count - version;
    }

    /// <summary>Gives the number of steps that the database has had.</summary>
    /// <exception cref="BadInputException">This build does not know them all.</exception>
    internal async Task<int> CheckKnown(SqlSession session)
    {
        var versions = await session.Query($"SELECT COALESCE(MAX(version), 0) FROM {Table}", row => row.GetInt32(0));
        var version = versions[0];
        if (version > Steps.Count)
        {
            throw new BadInputException($"The {Name} has schema {version}; this build knows up to {Steps.Count}.");
        }

        return version;
    }
}
