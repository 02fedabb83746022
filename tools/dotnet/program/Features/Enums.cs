using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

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

/// <summary>Neighbours that a double cannot tell apart.</summary>
[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public enum Quota : long
{
    [EnumMember] Lowest = long.MinValue,
    [EnumMember] Low = 1,
    [EnumMember] Even = 1L << 53,
    [EnumMember] Odd,
    [EnumMember] Almost = long.MaxValue - 1,
    [EnumMember] Unlimited,
}

[Flags, DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public enum Switches : long
{
    [EnumMember] Low = 1,
    [EnumMember] High = 1L << 62,
    [EnumMember] Sign = long.MinValue,
}

[Flags, DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public enum Rights
{
    [EnumMember] None = 0,
    [EnumMember] Read = 1,
    [EnumMember] Write = 2,
    [EnumMember] All = ~0,
}

[Flags, DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public enum Days : byte
{
    [EnumMember] Monday = 1,
    [EnumMember] Friday = 16,
    [EnumMember] Every = 0xFF,
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class WideEnums
{
    [DataMember] public Quota Quota { get; set; }
    [DataMember] public Switches Switches { get; set; }
    [DataMember] public Rights Rights { get; set; }
    [DataMember] public Days Days { get; set; }
    [DataMember, XmlAttribute] public Quota QuotaAttribute { get; set; }
    [DataMember, XmlAttribute] public Rights RightsAttribute { get; set; }
    [DataMember] public List<Quota?> Quotas { get; set; }
    [DataMember] public List<Rights> AllRights { get; set; }

    public static WideEnums Edges => new()
    {
        Quota = Quota.Odd,
        Switches = Switches.Low | Switches.Sign,
        Rights = Rights.All,
        Days = Days.Every,
        QuotaAttribute = Quota.Unlimited,
        Quotas = [Quota.Lowest, Quota.Almost],
        AllRights = [Rights.Read | Rights.Write, Rights.All],
    };
}

[DataContract(Namespace = Namespaces.Main)]
public enum Serial : ulong
{
    [EnumMember] First = 0,
    [EnumMember] Middle = 1UL << 63,
    [EnumMember] Last = ulong.MaxValue,
}

[Flags, DataContract(Namespace = Namespaces.Main)]
public enum Mask : ulong
{
    [EnumMember] Low = 1,
    [EnumMember] Top = 1UL << 63,
    [EnumMember] All = ulong.MaxValue,
}

/// <summary>XmlSerializer takes no enum with a number above long.MaxValue.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class UnsignedEnums
{
    [DataMember] public Serial Serial { get; set; }
    [DataMember] public Mask Mask { get; set; }
    [DataMember] public Dictionary<Quota, Mask> ByQuota { get; set; }
    [DataMember] public Dictionary<Serial, Quota> BySerial { get; set; }
}

public class RootQuota : RootOf<Quota>;

public class RootSerial : RootOf<Serial>
{
    public static Serial Last => Serial.Last;
}

[Flags, DataContract(Namespace = Namespaces.Main)]
public enum Finish
{
    [EnumMember] Shared = 1,
    [XmlEnum("dark red"), EnumMember(Value = "dark red"), JsonStringEnumMemberName("dark red")] Dark = 2,
    [EnumMember(Value = "Not Shared"), JsonStringEnumMemberName("Not Shared")] Private = 4,
}

public class RootFinish : RootOf<Finish>
{
    public static Finish Dark => Finish.Shared | Finish.Dark;
}

/// <summary>XML separates flags with spaces, so only JSON can carry these.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class SpacedFlags
{
    [DataMember] public Finish Finish { get; set; }
    [DataMember] public List<Finish> Finishes { get; set; }
    [DataMember] public Dictionary<string, Finish> ByPart { get; set; }

    public static SpacedFlags Dark => new() { Finish = Finish.Shared | Finish.Dark, Finishes = [Finish.Private], ByPart = [] };
}

/// <summary>Description, Display and Obsolete do not change the wire.</summary>
[DataContract(Name = "Level", Namespace = Namespaces.Main), XmlType("Level", Namespace = Namespaces.Main)]
public enum Tier
{
    [EnumMember, Description("The first tier")] Basic,
    [EnumMember, Display(Name = "Gold tier", ShortName = "Au", Description = "The best tier")] Gold,
    [EnumMember, Obsolete("Use Gold.")] Premium,
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Described
{
    [DataMember] public List<Tier> Tiers { get; set; }
}
