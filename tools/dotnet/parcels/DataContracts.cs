namespace Parcels;

public static class Ns
{
    public const string Service = "http://parcels.example/service";
    public const string Data = "http://parcels.example/data";
}

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public enum ParcelStatus
{
    [EnumMember] Created = 1,
    [EnumMember(Value = "in-transit"), XmlEnum("in-transit"), JsonStringEnumMemberName("in-transit")]
    InTransit = 5,
#if V2
    [EnumMember(Value = "held-at-customs"), XmlEnum("held-at-customs"), JsonStringEnumMemberName("held-at-customs")]
    HeldAtCustoms = 7,
#endif
    [EnumMember] Delivered = 10,
}

[Flags, DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public enum Handling
{
    [EnumMember] None = 0,
    [EnumMember] Fragile = 1,
    [EnumMember] KeepCool = 2,
    [EnumMember] Signature = 4,
#if V2
    [EnumMember] Hazardous = 8,
#endif
}

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public enum FaultReasonCode
{
    [EnumMember] NotFound = 404,
#if V2
    [EnumMember] Embargoed = 451,
#endif
}

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
[JsonDerivedType(typeof(ScanEvent), "scan")]
[KnownType(typeof(DeliveryEvent)), XmlInclude(typeof(DeliveryEvent)), JsonDerivedType(typeof(DeliveryEvent), "delivery")]
#if V2
[KnownType(typeof(CustomsEvent)), XmlInclude(typeof(CustomsEvent)), JsonDerivedType(typeof(CustomsEvent), "customs")]
#endif
public class ScanEvent
{
    [DataMember] public DateTime At { get; set; }
    [DataMember] public string Location { get; set; }
}

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public class DeliveryEvent : ScanEvent
{
    [DataMember] public string? SignedBy { get; set; }
}

#if V2
[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public class CustomsEvent : ScanEvent
{
    [DataMember] public decimal Duty { get; set; }
}
#endif

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public class Parcel
{
    [DataMember(IsRequired = true)] public long Id { get; set; }
    [DataMember] public string TrackingCode { get; set; }
    [DataMember] public ParcelStatus Status { get; set; }
    [DataMember] public ParcelStatus? PreviousStatus { get; set; }
    [DataMember] public Handling Handling { get; set; }
    [DataMember] public int Pieces { get; set; }
    [DataMember] public double WeightKg { get; set; }
    [DataMember] public decimal DeclaredValue { get; set; }
    [DataMember] public bool Insured { get; set; }
    [DataMember] public DateTime? DeliveredAt { get; set; }
    [DataMember, XmlElement(IsNullable = true)] public string? Note { get; set; }
    [DataMember] public List<string> Tags { get; set; } = [];
    [DataMember] public List<ScanEvent> Events { get; set; } = [];
    // XmlSerializer cannot write a dictionary.
    [DataMember, XmlIgnore] public Dictionary<string, int> Counters { get; set; } = [];
    [DataMember] public Guid Reference { get; set; }
    [DataMember] public byte[]? Label { get; set; }
    [DataMember] public TimeSpan Transit { get; set; }
#if V2
    [DataMember] public int? Co2Grams { get; set; }
#endif
}

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data), XmlRoot(Namespace = Ns.Data)]
public class ParcelFault
{
    [DataMember] public FaultReasonCode Reason { get; set; }
    [DataMember] public string TrackingCode { get; set; }
}

[DataContract(Namespace = Ns.Data), XmlType(Namespace = Ns.Data)]
public class Trace
{
    [DataMember] public string Id { get; set; }
    [DataMember] public int Hops { get; set; }
}
