// In these classes a null and an absent member mean different things.
using System.ComponentModel;
using Newton = Newtonsoft.Json;

namespace Reference.Features;

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Initialized
{
    [DataMember, MayBeNull, XmlElement(IsNullable = true)] public string Country { get; set; } = "US";
    [DataMember, MayBeNull, XmlElement(IsNullable = true)] public Point Origin { get; set; } = new() { X = 1 };
    [DataMember, MayBeNull, XmlArray(IsNullable = true)] public int[] Sizes { get; set; } = [38];
    [DataMember] public int? Limit { get; set; } = 10;
    [DataMember] public Color? Shade { get; set; } = Color.Blue;
    [DataMember, MayBeNull, XmlElement(IsNullable = true), DefaultValue("none")] public string Remark { get; set; } = "none";

    // The DataContract serializers run no initializer, so programs set their defaults here.
    [OnDeserializing]
    void SetDefaults(StreamingContext context) =>
        (Country, Origin, Sizes, Limit, Shade, Remark) = ("US", new() { X = 1 }, [38], 10, Color.Blue, "none");

    public static Initialized Cleared => new() { Country = null, Origin = null, Sizes = null, Limit = null, Shade = null, Remark = null };
}

/// <summary>Each serializer but XmlSerializer throws if one of these members is absent.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Demanding
{
    [DataMember(IsRequired = true), MayBeNull, XmlElement(IsNullable = true), Newton.JsonProperty(Required = Newton.Required.AllowNull)]
    public required string Text { get; set; }

    [DataMember(IsRequired = true), Newton.JsonProperty(Required = Newton.Required.AllowNull)]
    public required long? Count { get; set; }

    [DataMember(IsRequired = true), MayBeNull, XmlArray(IsNullable = true), Newton.JsonProperty(Required = Newton.Required.AllowNull)]
    public required Initialized[] Items { get; set; }
}

/// <summary>The DataContract serializers write the fields behind these properties, and require each of them.</summary>
[Serializable]
public class Legacy
{
    public int Id { get; set; }
    [MayBeNull, XmlElement(IsNullable = true)] public string Text { get; set; }
    [MayBeNull, XmlElement(IsNullable = true)] public Point At { get; set; }
}

[DataContract(Namespace = Namespaces.Main)]
public class Unemitted
{
    [DataMember(EmitDefaultValue = false), Among(0, 7)] public int Retries { get; set; }
    [DataMember(EmitDefaultValue = false)] public bool Urgent { get; set; }
}

/// <summary>An empty text stands for no number.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Blanks
{
    [XmlIgnore, JsonIgnore] public int? Count { get; set; }
    [XmlIgnore, JsonIgnore] public int? Rank { get; set; }

    [WireOnly, Derived, DataMember(Name = "Count"), XmlElement("Count"), JsonPropertyName("Count")]
    public string CountText { get => $"{Count}"; set => Count = value == "" ? null : int.Parse(value); }

    [WireOnly, Derived, DataMember(Name = "Rank"), XmlAttribute("Rank"), JsonPropertyName("Rank")]
    public string RankText { get => $"{Rank}"; set => Rank = value == "" ? null : int.Parse(value); }
}
