using Microsoft.OpenApi;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Ledger;
using RideGrains.Dispatch.Rides;
using RideGrains.Gateway.Access;
using RideGrains.Gateway.Http;
using RideGrains.Gateway.WebConsole;
using RideGrains.Ledger;
using RideGrains.Ledger.Exports;
using RideGrains.Ledger.Rides;

namespace RideGrains.Gateway.Api;

/// <summary>A day's totals over time.</summary>
/// <param name="Date">The day in the city's time zone.</param>
/// <param name="Points">Oldest first, at most 240. The last one has the whole day so far.</param>
internal sealed record DayChart(DateOnly Date, IReadOnlyList<DayPoint> Points);

/// <summary>The routes that read the ledger, and the one that erases a ride.</summary>
internal static class LedgerEndpoints
{
    private const string Csv = "text/csv";

    private static readonly QueryParameter[] Filters =
    [
        new("date", "The day of the booking in the city's time zone, as YYYY-MM-DD."),
        new("status", "Where the ride stands.", Words: StatusWords.All),
        new("cab", "The cab that holds the ride, or held it at the end."),
        new("reference", "The booking's whole `reference`, exactly."),
        new("flagged", "Whether the ride has any flag.", JsonSchemaType.Boolean),
        new("order", "`newest` first, the default, or `flagged` ones before the others.", Words: ["newest", "flagged"]),
    ];

    private delegate Task<long> Export(IAsyncEnumerable<IReadOnlyList<LedgerRow>> rides, Stream output);

    public static void MapLedger(this RouteGroupBuilder api)
    {
        var ledger = api.MapGroup("").WithTags("Ledger").RequireAuthorization(Permissions.Operator);

        ledger
            .MapGet("/rides", List)
            .WithName("listRides")
            .WithQuery([.. Filters, .. QueryValues.Paging])
            .ProducesOrProblem<Page<LedgerRide>>(400, 501)
            .WithSummary("List and find rides")
            .WithDescription("From the ledger, which follows the rides within seconds and keeps them for 400 days by default.");

        ledger
            .MapDelete("/rides/{id}", Erase)
            .WithName("eraseRide")
            .ProducesNothingOrProblem(400, 404, 409)
            .WithSummary("Erase a finished ride's places, reference and note")
            .WithDescription("Its times and amounts stay, so reports do not change. It cannot be undone.");

        ledger
            .MapCsv("rides", RideExports.WriteCsv)
            .WithName("exportRides")
            .WithSummary("Export a day's rides")
            .WithDescription("One row for each ride. `fare` and `driver_pay` add up to the day's report.");

        ledger
            .MapCsv("drivers", RideExports.WriteDriversCsv)
            .WithName("exportDrivers")
            .WithSummary("Export a day's pay by cab")
            .WithDescription("One row for each cab. `fares` and `driver_pay` add up to the day's report.");

        ledger
            .MapGet("/reports/{date}/series", Series)
            .WithName("getDayChart")
            .ProducesOrProblem<DayChart>(400, 501)
            .WithSummary("Read a day's totals over time")
            .WithDescription("Running totals of the day's finished rides, in order of booking.");
    }

    /// <summary>A service of the ledger. Ends the request with 501 where there is none.</summary>
    public static T Ledger<T>(this HttpContext context)
    {
        const string Detail =
            "This needs the ledger, which a cluster keeps in PostgreSQL. Start every silo and gateway with --postgres.";
        return context.RequestServices.GetService<T>()
            ?? throw new ProblemException(new Problem(StatusCodes.Status501NotImplemented, "no_ledger", Detail));
    }

    /// <summary>Describes a route that answers 204, and the statuses with which it may answer a problem instead.</summary>
    public static RouteHandlerBuilder ProducesNothingOrProblem(this RouteHandlerBuilder route, params int[] problemStatuses)
    {
        Array.ForEach(problemStatuses, status => route.Produces<Problem>(status, Problem.MediaType));
        return route.Produces(StatusCodes.Status204NoContent);
    }

    private static RouteHandlerBuilder MapCsv(this RouteGroupBuilder group, string name, Export export) =>
        group
            .MapGet($"/reports/{{date}}/{name}.csv", (string date, HttpContext context) => WriteCsv(context, date, name, export))
            .Produces<string>(200, Csv)
            .Produces<Problem>(400, Problem.MediaType)
            .Produces<Problem>(501, Problem.MediaType);

    private static async Task<IResult> List(HttpRequest request)
    {
        var query = request.Query;
        var filter = new RideFilter
        {
            Date = query.Text("date") is { } date ? QueryValues.ParseDate(date) : null,
            Status = query.Text("status"),
            Cab = query.Text("cab", Identifier.ProblemWith),
            Reference = query.Text("reference", BookingText.ProblemWithReference),
            Flagged = query.Flag("flagged"),
        };
        var after = query.Text("cursor") is { } cursor ? RideCursor.FromText(cursor) ?? throw QueryValues.BadCursor() : null;

        var ledger = request.HttpContext.Ledger<LedgerReader>();
        var page =
            query.Text("order") == "flagged"
                ? await ledger.ListFlaggedFirst(filter, after, query.Limit())
                : await ledger.List(filter, after, query.Limit());
        return TypedResults.Ok(page);
    }

    /// <summary>The ledger outlives the grains, and may have earlier rides under the same id.</summary>
    private static async Task<IResult> Erase(PathId rideId, HttpContext context, IGrainFactory grains)
    {
        var result = await grains.GetGrain<IOperatorGrain>(0).Erase(rideId.Value, Caller.Of(context).KeyName);
        if (result.Refusal is { Kind: not RefusalKind.NotFound } refusal)
        {
            return Problem.From(refusal);
        }

        var recorder = context.RequestServices.GetService<RideRecorder>();
        var rows = recorder is null ? 0 : await recorder.Erase(rideId.Value);
        return result.Refusal is { } unknown && rows == 0 ? Problem.From(unknown) : TypedResults.NoContent();
    }

    private static async Task WriteCsv(HttpContext context, string date, string name, Export export)
    {
        var day = QueryValues.ParseDate(date);
        var rides = context.Ledger<LedgerReader>().Days(day, day);
        var response = context.Response;
        response.OnStarting(() =>
        {
            if (response.StatusCode == StatusCodes.Status200OK)
            {
                response.ContentType = $"{Csv}; charset=utf-8";
                response.Headers.ContentDisposition = $"attachment; filename={name}-{date}.csv";
            }

            return Task.CompletedTask;
        });
        await export(rides.TakeWhile(_ => !context.RequestAborted.IsCancellationRequested), response.Body);
    }

    private static async Task<IResult> Series(string date, HttpContext context)
    {
        var day = QueryValues.ParseDate(date);
        return TypedResults.Ok(new DayChart(day, await LedgerSeries.Read(context.Ledger<LedgerReader>(), day)));
    }
}
