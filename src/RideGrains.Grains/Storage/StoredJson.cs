using System.Text.Json;
using System.Text.Json.Serialization;
using Orleans.Storage;
using RideGrains.Contracts;
using RideGrains.Dispatch;
using RideGrains.Dispatch.Cabs;
using RideGrains.Dispatch.Learning;
using RideGrains.Dispatch.Rides;
using RideGrains.Dispatch.TravelTimes;
using RideGrains.Dispatch.Zones;
using RideGrains.Grains.Cabs;
using RideGrains.Grains.Keys;
using RideGrains.Grains.Policy;
using RideGrains.Grains.Storage.Records;

namespace RideGrains.Grains.Storage;

/// <summary>
/// The JSON in which every durable store keeps grain state. What is written is never a type of the model but its twin in
/// <c>Records</c>, so the model can be renamed freely. A change to a twin that older records do not fit needs a step in
/// <see cref="Migrations"/>.
/// </summary>
public sealed class StoredJson : IGrainStorageSerializer
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters =
        {
            new EnvelopeConverter<Ride, StoredRide>(StoredRide.Of, stored => stored.ToModel()),
            new EnvelopeConverter<CabRecord, StoredCab>(StoredCab.Of, stored => stored.ToModel()),
            new EnvelopeConverter<FleetList, StoredFleet>(StoredFleet.Of, stored => stored.ToModel()),
            new EnvelopeConverter<JournalPage, StoredPage>(StoredPage.Of, stored => stored.ToModel()),
            new EnvelopeConverter<ZoneCheckpoint, StoredZone>(StoredZone.Of, stored => stored.ToModel()),
            new EnvelopeConverter<PolicyState, StoredPolicy>(StoredPolicy.Of, stored => stored.ToModel()),
            new EnvelopeConverter<DayResults, StoredDay>(StoredDay.Of, stored => stored.ToModel()),
            new EnvelopeConverter<ZoneReport, StoredZoneReport>(StoredZoneReport.Of, stored => stored.ToModel()),
            new EnvelopeConverter<PriceOverrides, StoredPrices>(StoredPrices.Of, stored => stored.ToModel()),
            new EnvelopeConverter<Currency, StoredCurrency>(money => new(money.Code), stored => Currencies.OfStored(stored.Code)),
            new EnvelopeConverter<KeyPage, StoredKeyPage>(StoredKeyPage.Of, stored => stored.ToModel()),
            new EnvelopeConverter<LinkSecret, StoredLinkSecret>(secret => new(secret.Bytes), stored => new(stored.Bytes)),
            new EnvelopeConverter<WeeklyPaces, StoredPaces>(StoredPaces.Of, stored => stored.ToModel()),
            new EnvelopeConverter<ZoneList, StoredZoneList>(list => new(list.Zones), stored => new(stored.Zones)),
        },
    };

    /// <summary>Passes over fields that no twin has.</summary>
    internal static JsonSerializerOptions Lenient { get; } =
        new(Options) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip };

    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Options));

    public T Deserialize<T>(BinaryData input) =>
        JsonSerializer.Deserialize<T>(input.ToMemory().Span, Options)
        ?? throw new InvalidDataException("A stored record is null.");
}
