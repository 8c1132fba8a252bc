using System.Text.Json;
using System.Text.Json.Serialization;
using RideGrains.Gateway.Api;
using RideGrains.Gateway.WebConsole;

namespace RideGrains.Gateway.Gofs;

/// <summary>What every file of a feed is wrapped in. The names of these records' properties are those of GOFS 1.0.</summary>
internal sealed record GofsFile(long LastUpdated, int Ttl, string Version, object Data)
{
    public static JsonSerializerOptions Json { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        };

    /// <param name="ttl">The seconds for which a reader may keep it.</param>
    public static GofsFile Of(object data, int ttl) => new(DateTimeOffset.UtcNow.ToUnixTimeSeconds(), ttl, "1.0", data);

    public CompressedResponse Compressed() => new(JsonSerializer.SerializeToUtf8Bytes(this, Json), "application/json");
}

internal sealed record SystemInformation(string Language, string Timezone, string Name, string? Url, string? PhoneNumber);

internal sealed record ServiceBrand(string BrandId, string BrandName, string BrandColor, string BrandTextColor);

/// <summary>
/// It has no <c>max_capacity</c>: GOFS's reference makes that a number and its schema a string, so no value suits every reader.
/// The id and the booking rules' message state the seats.
/// </summary>
internal sealed record VehicleType(string VehicleTypeId, string WheelchairBoarding);

internal sealed record GofsZone(string ZoneId, ZoneName Properties, Geometry Geometry)
{
    public string Type { get; } = "Feature";
}

internal sealed record ZoneName(string Name);

internal sealed record GofsCalendar(string CalendarId, string[] Days, string StartDate, string EndDate, string[]? ExceptedDates);

internal sealed record OperatingRule(
    string FromZoneId,
    string ToZoneId,
    string[] Calendars,
    string BrandId,
    string[] VehicleTypeId
)
{
    /// <summary>Null, like the end, for any time of day.</summary>
    public string? StartPickupWindow { get; init; }

    public string? EndPickupWindow { get; init; }
}

internal sealed record BookingRule(string[] FromZoneIds, int BookingType, string Message, string? PhoneNumber, string? BookingUrl)
{
    public const int RealTime = 0;
    public const int WithNotice = 1;

    /// <summary>In minutes, like the most.</summary>
    public int? PriorNoticeDurationMin { get; init; }

    public int? PriorNoticeDurationMax { get; init; }
}

internal sealed record BrandWait(string BrandId, int WaitTime);
