using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace Reference.Features;

/// <summary>What XmlSerializer alone has.</summary>
[XmlRoot(Namespace = Namespaces.Main)]
public class XmlHabits
{
    // XmlSerializer cannot read the empty list that it writes here.
    [XmlAttribute, MinLength(1)] public int[] List { get; set; }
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
