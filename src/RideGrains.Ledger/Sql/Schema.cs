namespace RideGrains.Ledger.Sql;

/// <summary>The ledger's tables.</summary>
public static class Schema
{
    private const string Wheelchairs = "ALTER TABLE rides ADD COLUMN wheelchairs INTEGER NOT NULL DEFAULT 0";
    private const string Currency = "ALTER TABLE rides ADD COLUMN currency TEXT NOT NULL DEFAULT 'USD'";

    /// <inheritdoc cref="SqlMigrations.Run"/>
    public static Task<int> Migrate(SqlSession session) => MigrationsIn(session.Dialect).Run(session);

    internal static SqlMigrations MigrationsIn(SqlDialect dialect) =>
        new("ledger", [Rides(dialect), Webhooks(dialect), Wheelchairs, Currency, PickupWindows(dialect)]);

    // Every index ends in the order of the list, so a page of any filter is one short range.
    private static string Rides(SqlDialect dialect) =>
        $"""
            CREATE TABLE rides (
                id {dialect.Key} NOT NULL,
                booked_at {dialect.Time} NOT NULL,
                utc_offset_minutes INTEGER NOT NULL,
                revision BIGINT NOT NULL,
                status TEXT NOT NULL,
                reason TEXT,
                cab {dialect.Key},
                zone TEXT NOT NULL,
                reference {dialect.Key},
                note TEXT,
                picked_up_at {dialect.Time},
                dropped_off_at {dialect.Time},
                pickup_lat DOUBLE PRECISION,
                pickup_lon DOUBLE PRECISION,
                dropoff_lat DOUBLE PRECISION,
                dropoff_lon DOUBLE PRECISION,
                seats INTEGER NOT NULL,
                pool BOOLEAN NOT NULL,
                shared BOOLEAN NOT NULL,
                detour DOUBLE PRECISION,
                solo_fare_cents BIGINT NOT NULL,
                fare_cents BIGINT,
                driver_pay_cents BIGINT,
                pay_by_cab TEXT,
                flags TEXT NOT NULL,
                erased BOOLEAN NOT NULL,
                date DATE NOT NULL,
                wait_ms BIGINT,
                PRIMARY KEY (id, booked_at));
            CREATE INDEX rides_by_date ON rides (date, booked_at, id);
            CREATE INDEX rides_by_status ON rides (status, date, booked_at, id);
            CREATE INDEX rides_by_cab ON rides (cab, date, booked_at, id) WHERE cab IS NOT NULL;
            CREATE INDEX rides_by_reference ON rides (reference, date, booked_at, id) WHERE reference IS NOT NULL;
            CREATE INDEX rides_flagged ON rides (date, booked_at, id) WHERE flags <> '';
            CREATE TABLE zone_progress (zone TEXT PRIMARY KEY, next_page BIGINT NOT NULL, unrecorded TEXT NOT NULL);
            """;

    private static string Webhooks(SqlDialect dialect) =>
        $"""
            CREATE TABLE webhooks (
                id {dialect.Key} PRIMARY KEY,
                url TEXT NOT NULL UNIQUE,
                events TEXT NOT NULL,
                secret TEXT NOT NULL,
                created_at {dialect.Time} NOT NULL,
                active BOOLEAN NOT NULL);
            CREATE TABLE webhook_deliveries (
                id {dialect.Key} PRIMARY KEY,
                webhook {dialect.Key} NOT NULL REFERENCES webhooks (id) ON DELETE CASCADE,
                ride {dialect.Key} NOT NULL,
                type TEXT NOT NULL,
                body TEXT NOT NULL,
                created_at {dialect.Time} NOT NULL,
                attempts INTEGER NOT NULL,
                next_attempt_at {dialect.Time},
                last_attempt_at {dialect.Time},
                last_error TEXT);
            CREATE INDEX deliveries_due ON webhook_deliveries (webhook, next_attempt_at);
            CREATE INDEX deliveries_failed ON webhook_deliveries (webhook, id) WHERE attempts > 0;
            CREATE INDEX deliveries_by_ride ON webhook_deliveries (ride);
            """;

    private static string PickupWindows(SqlDialect dialect) =>
        $"""
            ALTER TABLE rides ADD COLUMN window_opens_at {dialect.Time};
            ALTER TABLE rides ADD COLUMN window_utc_offset_minutes INTEGER;
            ALTER TABLE rides ADD COLUMN window_closes_at {dialect.Time};
            """;
}
