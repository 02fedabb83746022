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
