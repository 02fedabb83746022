using System.ComponentModel;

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

    [XmlAttribute("Size")]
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
    [XmlIgnore] public bool PagesSpecified { get; set; }
    [XmlElement("Word", typeof(string)), XmlElement("Count", typeof(int))] public object[] Items { get; set; }

    public static Letter Short => new() { Sent = new(2024, 2, 29), Seal = [0xca, 0xfe], Items = ["a", 1, "b"] };
}
