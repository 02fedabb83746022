namespace Reference.Features;

[DataContract(Namespace = Namespaces.Other)]
public class SortedBase
{
    [DataMember] public int Zebra { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Sorted : SortedBase
{
    [DataMember(Order = 2)] public int Last { get; set; }
    [DataMember(Order = 1)] public int Parrot { get; set; }
    [DataMember(Order = 1)] public int Albatross { get; set; }
    [DataMember(Order = 0)] public int Bird { get; set; }
    [DataMember] public int cat { get; set; }
    [DataMember] public int Dog { get; set; }
    [DataMember] public int _ant { get; set; }
}

[XmlRoot(Namespace = Namespaces.Main)]
public class XmlSorted
{
    [XmlElement(Order = 3)] public int Last { get; set; }
    [XmlElement(Order = 1)] public int First { get; set; }
    [XmlElement(Order = 2, Namespace = Namespaces.Other)] public int Foreign { get; set; }
    [XmlElement(Order = 4, Form = System.Xml.Schema.XmlSchemaForm.Unqualified)] public int Bare { get; set; }
}

/// <summary>Names that XML cannot hold as they are, and names that camelCase changes in more than one letter.</summary>
[DataContract(Name = "Odd Names", Namespace = Namespaces.Main), XmlRoot("Odd Names", Namespace = Namespaces.Main)]
public class Names
{
    [DataMember(Name = "First Name"), XmlElement("First Name"), JsonPropertyName("First Name")] public int Spaced { get; set; }
    [DataMember(Name = "FirstA"), XmlElement("FirstA"), JsonPropertyName("FirstA")] public int Beside { get; set; }
    [DataMember(Name = "1st"), XmlElement("1st"), JsonPropertyName("1st")] public int Digit { get; set; }
    [DataMember(Name = "a/b"), XmlAttribute("a/b"), JsonPropertyName("a/b")] public int Slash { get; set; }
    [DataMember(Name = "<Id>k__BackingField"), XmlElement("<Id>k__BackingField"), JsonPropertyName("<Id>k__BackingField")] public int Backing { get; set; }
    [DataMember] public int Größe { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Casing
{
    [DataMember] public int OrderId { get; set; }
    [DataMember] public int URLValue { get; set; }
    [DataMember] public int ID { get; set; }
    [DataMember] public int IPv6 { get; set; }
    [DataMember] public int SHA256Sum { get; set; }
    [DataMember] public int AB_Test { get; set; }
}

/// <summary>No attributes at all: every name and namespace is .NET's default.</summary>
public class Plain
{
    public string Name { get; set; }
    public DayOfWeek Day { get; set; }
    public List<Plain> Children { get; set; }
}

/// <summary>Names that XML 1.0's fifth edition allows and .NET escapes, and one that looks escaped already.</summary>
[DataContract(Name = "Țară", Namespace = Namespaces.Main), XmlRoot("Țară", Namespace = Namespaces.Main)]
public class ForeignNames
{
    [DataMember] public int Preț { get; set; }
    [DataMember] public int 住所１ { get; set; }
    [DataMember, XmlAttribute] public int ｶﾅ { get; set; }
    [DataMember] public int Order_x0020_Id { get; set; }
    [DataMember] public int ÉCOLEPrimaire { get; set; }
    [DataMember] public int ΟΔΟΣ { get; set; }
    [DataMember] public List<Județ> Județe { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Județ
{
    [DataMember] public int Număr { get; set; }
}

/// <summary>Only the two JSON libraries see these names, and their naming policies leave them alone.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class JsonNames
{
    [DataMember, JsonPropertyName("OrderNO"), Newtonsoft.Json.JsonProperty("OrderNO")] public int Number { get; set; }
    [DataMember, JsonPropertyName("KeptAsIs"), Newtonsoft.Json.JsonProperty("KeptAsIs")] public int KeptAsIs { get; set; }
    [DataMember(Name = "dc"), XmlElement("x"), JsonPropertyName("@json"), Newtonsoft.Json.JsonProperty("@json")] public int ThreeNames { get; set; }
    [DataMember] public int LeftToPolicy { get; set; }
}

public enum Stage
{
    NotStarted,
    InQAReview,
    [EnumMember(Value = "All Done"), JsonStringEnumMemberName("All Done")] AllDone,
}

[Flags]
public enum Sharing
{
    NotShared = 0,
    ReadOnly = 1,
    ByURL = 2,
}

/// <summary>For the naming policies, which change keys and enum text but not a dictionary's own keys.</summary>
public class Policies
{
    public Stage CurrentStage { get; set; }
    public Sharing SharedAs { get; set; }
    public List<Stage?> PastStages { get; set; }
    public Dictionary<Stage, Sharing> ByStage { get; set; }
    public Dictionary<string, Point> ByFreeText { get; set; }
}

/// <summary>XmlSerializer's order is the opposite of DataContractSerializer's, and neither is that of the source.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class TwoOrders
{
    [DataMember(Order = 2), XmlElement(Order = 2)] public int Alpha { get; set; }
    [DataMember(Order = 1), XmlElement(Order = 3)] public int Beta { get; set; }
    [DataMember(Order = 3), XmlElement(Order = 1)] public int Gamma { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class XmlOrderOnly
{
    [DataMember, XmlElement(Order = 2)] public int Beta { get; set; }
    [DataMember, XmlElement(Order = 3)] public int Alpha { get; set; }
    [DataMember, XmlElement(Order = 1)] public int Gamma { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class DataOrderOnly
{
    [DataMember(Order = 2)] public int Beta { get; set; }
    [DataMember(Order = 3)] public int Alpha { get; set; }
    [DataMember(Order = 1)] public int Gamma { get; set; }
}
