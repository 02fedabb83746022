namespace Parcels;

/// <summary>The operations behind every endpoint. The tracking code chooses the answer.</summary>
public class ParcelService : IParcelService, IParcelXmlService
{
    const string OnlyV1Values = "000123";

    public Parcel GetParcel(string trackingCode) => trackingCode switch
    {
        "missing" => throw Fault(FaultReasonCode.NotFound, trackingCode, "No such parcel"),
#if V2
        "embargoed" => throw Fault(FaultReasonCode.Embargoed, trackingCode, "Under embargo"),
#endif
        "last-update" => lastUpdate!,
        "broken" => throw new InvalidOperationException("Database is down"),
        _ => Sample(trackingCode),
    };

    public List<Parcel> ListParcels(int count) =>
        [.. Enumerable.Range(0, count).Select(i => Sample(i % 2 == 0 ? OnlyV1Values : $"{i:D6}"))];

    /// <summary>The tracking code "last-update" gives this parcel, so that a test can see what arrived.</summary>
    static Parcel? lastUpdate;

    public UpdateParcelResponse UpdateParcel(UpdateParcelRequest request)
    {
        lastUpdate = request.Parcel;
        return new()
        {
            Trace = new() { Id = request.Trace?.Id ?? "no header", Hops = (request.Trace?.Hops ?? 0) + 1 },
            Status = request.Parcel.Status,
        };
    }

    /// <summary>
    /// In v2, the parcel "000123" has only values of v1. "status", "flag", "member" and "subtype" each have
    /// one of v2's additions, and any other parcel has all four.
    /// </summary>
    public static Parcel Sample(string trackingCode)
    {
        var at = new DateTime(2025, 6, 3, 10, 0, 0, DateTimeKind.Utc).AddTicks(1234567);
        var parcel = new Parcel
        {
            Id = 9007199254740993,
            TrackingCode = trackingCode,
            Status = ParcelStatus.InTransit,
            Handling = Handling.Fragile | Handling.Signature,
            Pieces = 2,
            WeightKg = 1.25,
            DeclaredValue = 12345678901234567.890m,
            Insured = true,
            Tags = ["gift"],
            Events = [new DeliveryEvent { At = at, Location = "Oslo", SignedBy = "Åse" }],
            Counters = new() { ["scans"] = 3 },
            Reference = Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e"),
            Label = [1, 2, 3],
            Transit = TimeSpan.FromHours(26),
        };
#if V2
        var hasAll = trackingCode is not (OnlyV1Values or "status" or "flag" or "member" or "subtype");
        bool Has(string addition) => hasAll || trackingCode == addition;
        if (Has("status")) (parcel.PreviousStatus, parcel.Status) = (parcel.Status, ParcelStatus.HeldAtCustoms);
        if (Has("flag")) parcel.Handling |= Handling.Hazardous;
        if (Has("member")) parcel.Co2Grams = 420;
        if (Has("subtype"))
            parcel.Events.Add(new CustomsEvent { At = at.AddDays(1), Location = "Svinesund", Duty = 19.90m });
#endif
        return parcel;
    }

    static FaultException<ParcelFault> Fault(FaultReasonCode reason, string trackingCode, string text) =>
        new(new() { Reason = reason, TrackingCode = trackingCode }, new FaultReason(text));
}
