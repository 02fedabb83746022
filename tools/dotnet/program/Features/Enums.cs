namespace Reference.Features;

// Without XmlType, XmlSerializer cannot read back the xsi:type that it writes for Color and Access.
[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public enum Color
{
    [EnumMember] Red,
    [EnumMember] Green,
    [EnumMember] Blue = 10,
}

[DataContract(Namespace = Namespaces.Other), XmlType(Namespace = Namespaces.Other)]
public enum Code : long
{
    [XmlEnum("035"), EnumMember(Value = "035"), JsonStringEnumMemberName("035")] Item1 = -1,
    [XmlEnum("CA$"), EnumMember(Value = "CA$"), JsonStringEnumMemberName("CA$")] Dollar = 1,
    [XmlEnum("Value One"), EnumMember(Value = "Value One"), JsonStringEnumMemberName("Value One")] One,
    [XmlEnum("mW"), EnumMember(Value = "mW"), JsonStringEnumMemberName("mW")] Milliwatt,
    [XmlEnum("MW"), EnumMember(Value = "MW"), JsonStringEnumMemberName("MW")] Megawatt = 5_000_000_000,
}

/// <summary>For keys. With camelCase, Json.NET reads its own key "MW" of a Code as "mW".</summary>
[DataContract(Namespace = Namespaces.Main)]
public enum Coin
{
    [EnumMember(Value = "001"), JsonStringEnumMemberName("001")] Cent = 5,
    [EnumMember(Value = "CA$"), JsonStringEnumMemberName("CA$")] Dollar,
}

[Flags, DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public enum Access
{
    [EnumMember] None = 0,
    [EnumMember] Read = 1,
    [EnumMember] Write = 2,
    [EnumMember] ReadWrite = Read | Write,
    [XmlEnum("del"), EnumMember(Value = "del"), JsonStringEnumMemberName("del")] Delete = 8,
}

/// <summary>No member for zero, and a bit past the 32nd.</summary>
[Flags, DataContract(Namespace = Namespaces.Main)]
public enum Marks : long
{
    [EnumMember] Low = 1,
    [EnumMember] Sign = 1L << 31,
    [EnumMember] High = 1L << 40,
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public partial class Enums
{
    [DataMember] public Color Color { get; set; }
    [DataMember] public Code Code { get; set; }
    [DataMember] public Access Access { get; set; }
    [DataMember] public Marks Marks { get; set; }
    [DataMember] public List<Code> Codes { get; set; }
    [DataMember] public List<Access> Accesses { get; set; }
}
