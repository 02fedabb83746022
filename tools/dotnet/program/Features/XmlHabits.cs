using System.ComponentModel;
using System.Xml;

namespace Reference.Features;

/// <summary>What XmlSerializer alone has.</summary>
[XmlRoot(Namespace = Namespaces.Main)]
public class XmlHabits
{
    [XmlAttribute, DefaultValue(Color.Green)] public Color Shade { get; set; } = Color.Green;
    [DefaultValue(1)] public int Copies { get; set; } = 1;
}

/// <summary>A value type of the program's own stands in an attribute by way of a string.</summary>
[XmlRoot(Namespace = Namespaces.Main)]
public class Parcel
{
    [XmlIgnore] public Point Size { get; set; }

    [XmlAttribute("Size"), WireOnly, Derived]
    public string SizeText
    {
        get => $"{Size.X}x{Size.Y}";
        set => Size = new() { X = int.Parse(value.Split('x')[0]), Y = int.Parse(value.Split('x')[1]) };
    }

    public static Parcel Box => new() { Size = new() { X = 30, Y = 20 } };
}

/// <summary>What xsd.exe makes of a repeated choice, an optional number and XSD's own types.</summary>
[XmlRoot(Namespace = Namespaces.Main)]
public class Letter
{
    [XmlElement(DataType = "date")] public DateTime Sent { get; set; }
    [XmlElement(DataType = "hexBinary")] public byte[] Seal { get; set; }
    public int Pages { get; set; }
    [XmlIgnore, WireOnly] public bool PagesSpecified { get; set; }
    [XmlElement("Word", typeof(string)), XmlElement("Count", typeof(int))] public object[] Items { get; set; }

    public static Letter Short => new() { Sent = new(2024, 2, 29), Seal = [0xca, 0xfe], Items = ["a", 1, "b"] };
}

[XmlRoot(Namespace = Namespaces.Main)]
public class Omissions
{
    public int Pages { get; set; }
    [XmlIgnore, WireOnly] public bool PagesSpecified { get; set; }
    [AbsentWhenNull] public int? Weight { get; set; }

    public bool ShouldSerializeWeight() => Weight != null;
}

[XmlRoot(Namespace = Namespaces.Main)]
public class OrderedChoices
{
    [XmlElement(Order = 4)] public int Last { get; set; }

    [XmlElement("Word", typeof(string), Order = 3), XmlElement("Count", typeof(int), Order = 3), Holds(typeof(string), typeof(int))]
    public List<object> Items { get; set; }

    [XmlElement("Flag", typeof(bool), Order = 1), XmlElement("At", typeof(Point), Order = 1), Holds(typeof(bool), typeof(Point))]
    public object Item { get; set; }

    [XmlElement(Order = 2)] public int Middle { get; set; }
}

[XmlRoot(Namespace = Namespaces.Main)]
public class Wildcards
{
    [XmlAnyElement(Order = 3)] public XmlElement[] Any { get; set; }
    [XmlElement(Order = 2)] public int Second { get; set; }
    [XmlElement(Order = 1)] public int First { get; set; }
    [XmlAnyAttribute] public XmlAttribute[] AnyAttribute { get; set; }

    public static Wildcards Filled
    {
        get
        {
            var document = new XmlDocument();
            var element = document.CreateElement("Gift", Namespaces.Other);
            element.InnerText = "wrapped";
            var attribute = document.CreateAttribute("rush");
            attribute.Value = "yes";
            return new() { First = 1, Second = 2, Any = [element], AnyAttribute = [attribute] };
        }
    }
}

/// <summary>Text beside a child element, which the writer indents.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Labelled
{
    [DataMember] public int Code { get; set; }
    [DataMember, XmlText] public string Caption { get; set; }
}

/// <summary>DataType binds XmlSerializer alone. The others write these members by their C# types.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class DataTypes
{
    [DataMember, XmlElement(DataType = "hexBinary")] public byte[] Seal { get; set; }
    [DataMember, XmlAttribute(DataType = "hexBinary")] public byte[] Digest { get; set; }
    [DataMember, XmlArrayItem(DataType = "hexBinary")] public List<byte[]> Seals { get; set; }
    [DataMember, XmlElement(DataType = "date")] public DateTime Day { get; set; }
    [DataMember, XmlAttribute(DataType = "date")] public DateTime Since { get; set; }
    [DataMember, XmlArrayItem(DataType = "date")] public List<DateTime> Days { get; set; }
    [DataMember, XmlElement("Holiday", DataType = "date")] public List<DateTime> Holidays { get; set; }
    [DataMember, XmlElement(DataType = "time")] public DateTime Opens { get; set; }
    [DataMember, XmlElement(DataType = "positiveInteger"), Among("1", "007", "123456789012345678901234567890")] public string Count { get; set; }
    [DataMember, XmlAttribute(DataType = "gYear"), Among("2024", "0001")] public string Year { get; set; }
    [DataMember, XmlElement(DataType = "duration"), Among("P1Y2M", "PT36H")] public string Term { get; set; }
}

/// <summary>XSD's white space rules bind XmlSerializer alone. The others keep this text as it is.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class Tokens
{
    [DataMember, XmlElement(DataType = "token")] public string Token { get; set; }
    [DataMember, XmlAttribute(DataType = "normalizedString")] public string Line { get; set; }
    [DataMember] public List<string> Items { get; set; }
    [DataMember] public Dictionary<string, string> ByToken { get; set; }
}
