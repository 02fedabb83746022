// Each class in this folder has its twin in ../../contracts.
using System.ComponentModel.DataAnnotations;

namespace Reference.Features;

static class Namespaces
{
    public const string Main = "urn:example:features";
    public const string Other = "urn:example:other";
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public partial class Numbers
{
    [DataMember] public bool Bool { get; set; }
    [DataMember] public sbyte SByte { get; set; }
    [DataMember] public byte Byte { get; set; }
    [DataMember] public short Short { get; set; }
    [DataMember] public ushort UShort { get; set; }
    [DataMember] public int Int { get; set; }
    [DataMember] public uint UInt { get; set; }
    [DataMember] public long Long { get; set; }
    [DataMember] public ulong ULong { get; set; }
    [DataMember] public decimal Decimal { get; set; }
    [DataMember] public float Float { get; set; }
    [DataMember] public double Double { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public partial class Times
{
    [DataMember] public DateTime DateTime { get; set; }
    [DataMember] public DateTimeOffset Offset { get; set; }
    [DataMember] public TimeSpan Span { get; set; }
    [DataMember] public DateOnly Date { get; set; }
    [DataMember] public TimeOnly Time { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public partial class Texts
{
    [DataMember, XmlAttribute] public string Attribute { get; set; }
    [DataMember] public string Element { get; set; }
    [DataMember] public char Char { get; set; }
    [DataMember] public Guid Guid { get; set; }
    [DataMember] public byte[] Bytes { get; set; }
}

/// <summary>XmlSerializer takes no Uri.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class Links
{
    [DataMember] public Uri Link { get; set; }
    [DataMember] public List<Uri> More { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Attributes
{
    [DataMember, XmlAttribute] public long Long { get; set; }
    [DataMember, XmlAttribute] public double Double { get; set; }
    [DataMember, XmlAttribute] public decimal Decimal { get; set; }
    [DataMember, XmlAttribute] public char Char { get; set; }
    [DataMember, XmlAttribute] public Guid Guid { get; set; }
    [DataMember, XmlAttribute] public DateTime DateTime { get; set; }
    [DataMember, XmlAttribute] public TimeSpan Span { get; set; }
    [DataMember, XmlAttribute] public byte[] Bytes { get; set; }
    [DataMember, XmlAttribute] public Color Color { get; set; }
    [DataMember, XmlAttribute] public Access Access { get; set; }
    // XmlSerializer cannot read the empty list that it writes here.
    [DataMember, XmlAttribute, MinLength(1)] public int[] List { get; set; }
    [DataMember, XmlAttribute(Namespace = Namespaces.Other)] public bool Qualified { get; set; }
    [DataMember, XmlText] public string Text { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Nullables
{
    [DataMember] public int? Int { get; set; }
    [DataMember] public long? Long { get; set; }
    [DataMember] public bool? Bool { get; set; }
    [DataMember] public char? Char { get; set; }
    [DataMember] public Guid? Guid { get; set; }
    [DataMember] public DateTime? DateTime { get; set; }
    [DataMember] public DateTimeOffset? Offset { get; set; }
    [DataMember] public TimeSpan? Span { get; set; }
    [DataMember] public DateOnly? Date { get; set; }
    [DataMember] public Color? Color { get; set; }
    [DataMember] public Access? Access { get; set; }
    [DataMember, XmlElement(IsNullable = true), MayBeNull] public string Nil { get; set; }
    [DataMember, XmlElement(IsNullable = true), MayBeNull] public Point NilPoint { get; set; }
    [DataMember, XmlArray(IsNullable = true), MayBeNull] public int[] NilArray { get; set; }
    [DataMember, AbsentWhenNull] public string Optional { get; set; }
    [DataMember, AbsentWhenNull] public Point OptionalPoint { get; set; }
    [DataMember, AbsentWhenNull] public int[] OptionalArray { get; set; }
    [DataMember(EmitDefaultValue = false), AbsentWhenNull] public byte[] Unwritten { get; set; }
}

[DataContract(Namespace = Namespaces.Other), XmlType(Namespace = Namespaces.Other)]
public class Point
{
    [DataMember] public int X { get; set; }
    [DataMember] public int Y { get; set; }
}

public class RootText : RootOf<string>;

/// <summary>The first and last times of each kind. Their instants depend on the time zone of the program.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Moment
{
    [DataMember] public DateTime At { get; set; }

    public static Moment FirstLocal => Of(DateTime.MinValue, DateTimeKind.Local);
    public static Moment FirstUtc => Of(DateTime.MinValue, DateTimeKind.Utc);
    public static Moment FirstUnspecified => Of(DateTime.MinValue, DateTimeKind.Unspecified);
    public static Moment LastLocal => Of(DateTime.MaxValue, DateTimeKind.Local);
    public static Moment LastUtc => Of(DateTime.MaxValue, DateTimeKind.Utc);
    public static Moment LastUnspecified => Of(DateTime.MaxValue, DateTimeKind.Unspecified);
    public static Moment Landing => Of(new(1969, 7, 20, 20, 17, 40, 500), DateTimeKind.Utc);

    static Moment Of(DateTime time, DateTimeKind kind) => new() { At = DateTime.SpecifyKind(time, kind) };
}
