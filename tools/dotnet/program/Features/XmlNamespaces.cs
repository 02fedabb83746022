using System.Xml.Schema;

namespace Reference.Features;

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class ItemNamespaces
{
    [DataMember, XmlArray(Form = XmlSchemaForm.Unqualified)] public List<string> BareList { get; set; }
    [DataMember, XmlArrayItem("Tag", Form = XmlSchemaForm.Unqualified)] public List<string> BareItems { get; set; }
    [DataMember, XmlArrayItem(Namespace = Namespaces.Other)] public List<int> ForeignItems { get; set; }
    [DataMember, XmlArray(Namespace = Namespaces.Other)] public List<int> ForeignList { get; set; }
    [DataMember, XmlArray(Namespace = Namespaces.Other), XmlArrayItem(Namespace = Namespaces.Main), HoldsNulls] public List<Point> Crossed { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class AttributeNamespaces
{
    [DataMember, XmlAttribute("xml:lang"), Among("en", "pt-BR")] public string Language { get; set; }
    [DataMember, XmlAttribute(Namespace = Namespaces.Main)] public int Own { get; set; }
    [DataMember, XmlAttribute(Namespace = Namespaces.Main, Form = XmlSchemaForm.Qualified)] public int Qualified { get; set; }
}

/// <summary>With no XmlType, its elements are in the namespace of the place where it is used.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class Drifter
{
    [DataMember] public int Size { get; set; }
    [DataMember] public List<int> Parts { get; set; }
    [DataMember] public Passenger Passenger { get; set; }
}

[DataContract(Namespace = Namespaces.Main)]
public class Passenger
{
    [DataMember] public int Seat { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class InheritedNamespaces
{
    [DataMember] public Drifter Home { get; set; }
    [DataMember, XmlElement(Namespace = Namespaces.Other)] public Drifter Abroad { get; set; }
    [DataMember, XmlElement(Form = XmlSchemaForm.Unqualified)] public Drifter Bare { get; set; }
    [DataMember, XmlArray(Namespace = Namespaces.Other)] public List<Drifter> ForeignList { get; set; }
    [DataMember, XmlArrayItem(Namespace = Namespaces.Other)] public List<Drifter> ForeignItems { get; set; }
}

/// <summary>XmlSerializer cannot read what it writes for this class, because Stray has no XmlType.</summary>
[XmlRoot(Namespace = Namespaces.Main), XmlInclude(typeof(Stray))]
public class Strays
{
    [Holds(typeof(Stray))] public object Value { get; set; }
}

public enum Stray { Lost }
