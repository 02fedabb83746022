namespace Reference.Features;

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Lists
{
    [DataMember] public List<bool> Bools { get; set; }
    [DataMember] public List<sbyte> SBytes { get; set; }
    [DataMember] public List<ushort> UShorts { get; set; }
    [DataMember] public int[] Ints { get; set; }
    [DataMember] public List<ulong> ULongs { get; set; }
    [DataMember] public List<decimal> Decimals { get; set; }
    [DataMember] public List<float> Floats { get; set; }
    [DataMember] public List<char> Chars { get; set; }
    [DataMember] public List<Guid> Guids { get; set; }
    [DataMember, HoldsNulls] public List<string> Strings { get; set; }
    [DataMember] public List<byte[]> Blobs { get; set; }
    [DataMember, HoldsNulls] public List<Point> Points { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class TimeLists
{
    [DataMember] public List<DateTime> DateTimes { get; set; }
    [DataMember] public List<DateTimeOffset> Offsets { get; set; }
    [DataMember] public List<TimeSpan> Spans { get; set; }
    [DataMember] public List<DateOnly> Dates { get; set; }
    [DataMember] public List<TimeOnly> Times { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class NullableLists
{
    [DataMember] public List<int?> Ints { get; set; }
    [DataMember] public List<Guid?> Guids { get; set; }
    [DataMember] public List<Color?> Colors { get; set; }
    [DataMember] public List<DateTimeOffset?> Offsets { get; set; }
    [DataMember] public List<TimeSpan?> Spans { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class NestedLists
{
    [DataMember] public List<List<int>> Ints { get; set; }
    [DataMember] public string[][][] Strings { get; set; }
    [DataMember] public List<List<Guid>> Guids { get; set; }
    [DataMember] public List<List<Point>> Points { get; set; }
    [DataMember] public List<List<long?>> Longs { get; set; }
    [DataMember] public List<List<Color?>> Colors { get; set; }
    [DataMember] public List<List<DateTimeOffset>> Offsets { get; set; }
    [DataMember] public List<List<DateOnly>> Dates { get; set; }
    [DataMember] public List<List<TimeOnly>> Times { get; set; }
    [DataMember] public List<List<List<short?>>> Cubes { get; set; }
    [DataMember] public List<List<List<TimeSpan>>> Spans { get; set; }
}

[CollectionDataContract(Name = "Tags", ItemName = "Tag", Namespace = Namespaces.Other)]
public class Tags : List<string>;

[CollectionDataContract(Name = "Prices", ItemName = "Price", KeyName = "Sku", ValueName = "Amount", Namespace = Namespaces.Other)]
public class Prices : Dictionary<string, decimal>;

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class NamedLists
{
    [DataMember, XmlArrayItem("Tag")] public Tags Tags { get; set; }
    [DataMember, XmlArray("Path"), XmlArrayItem("Step")] public List<Point> Steps { get; set; }
    [DataMember, XmlElement("Size")] public List<int> Sizes { get; set; }
}

/// <summary>XmlSerializer takes no dictionary.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class Maps
{
    [DataMember, HoldsNulls] public Dictionary<string, string> ByText { get; set; }
    [DataMember] public Dictionary<int, bool> ByInt { get; set; }
    [DataMember] public Dictionary<long, double> ByLong { get; set; }
    [DataMember] public Dictionary<Color, int> ByColor { get; set; }
    [DataMember] public Dictionary<Coin, Code> ByCoin { get; set; }
    [DataMember] public Dictionary<Guid, TimeSpan> ByGuid { get; set; }
    [DataMember] public Prices Prices { get; set; }
}

/// <summary>DataContractSerializer ends the name of most of these entries in a hash.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class DeepMaps
{
    [DataMember, HoldsNulls] public Dictionary<string, Point> Points { get; set; }
    [DataMember] public Dictionary<string, List<int>> Lists { get; set; }
    [DataMember] public Dictionary<string, int?> Nullables { get; set; }
    [DataMember] public Dictionary<int, Color?> Colors { get; set; }
    [DataMember] public Dictionary<int, DateTimeOffset> Offsets { get; set; }
    [DataMember] public Dictionary<string, Dictionary<int, Point>> Maps { get; set; }
    [DataMember] public List<Dictionary<string, int>> Rows { get; set; }
    [DataMember] public Dictionary<Guid, Payment> Payments { get; set; }
    [DataMember, Holds(typeof(int), typeof(string), typeof(bool))] public Dictionary<string, object> Objects { get; set; }
}

public class RootInts : RootOf<List<int>>;

public class RootPoints : RootOf<Point[]>;

public class RootStrings : RootOf<List<string>>;

public class RootGuids : RootOf<Guid[]>;

public class RootPlains : RootOf<List<Plain>>;

public class RootRows : RootOf<List<List<int>>>;

public class RootNullables : RootOf<List<int?>>;

public class RootSpots : RootOf<List<Spot?>>;

public class RootCounts : RootOf<Dictionary<string, int>>;

public class RootGrants : RootOf<Dictionary<Access, int>>
{
    public static Dictionary<Access, int> Two => new() { [Access.Read | Access.Delete] = 1, [Access.None] = 2 };
}

public class RootPlaces : RootOf<Dictionary<TimeSpan, Point>>;

public class RootTags : RootOf<Tags>;

public class RootPrices : RootOf<Prices>;

[DataContract(Namespace = Namespaces.Other), XmlType(Namespace = Namespaces.Other)]
public struct Spot
{
    [DataMember] public int Row { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class StructLists
{
    [DataMember] public Spot? One { get; set; }
    [DataMember] public List<Spot> Spots { get; set; }
    [DataMember] public List<Spot?> Gaps { get; set; }
    [DataMember, XmlArrayItem("Line")] public List<List<Spot?>> Grid { get; set; }
}

/// <summary>The names of these entries and items hold the name of a struct or of a named collection.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class NamedInside
{
    [DataMember] public Dictionary<string, Spot?> Spots { get; set; }
    [DataMember] public Dictionary<string, List<Spot?>> Gaps { get; set; }
    [DataMember, HoldsNulls] public Dictionary<string, Tags> TagsByName { get; set; }
    [DataMember] public Dictionary<int, Prices> PricesByYear { get; set; }
    [DataMember] public List<Tags> TagLists { get; set; }
    [DataMember] public List<Prices> PriceLists { get; set; }
    [DataMember] public Dictionary<string, List<Tags>> Deep { get; set; }
}

/// <summary>The key types that Maps does not have.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class Keys
{
    [DataMember] public Dictionary<bool, int> ByBool { get; set; }
    [DataMember] public Dictionary<char, int> ByChar { get; set; }
    [DataMember] public Dictionary<byte, int> ByByte { get; set; }
    [DataMember] public Dictionary<ulong, int> ByULong { get; set; }
    [DataMember] public Dictionary<decimal, int> ByDecimal { get; set; }
    [DataMember] public Dictionary<float, int> ByFloat { get; set; }
    [DataMember] public Dictionary<double, int> ByDouble { get; set; }
    [DataMember] public Dictionary<Uri, int> ByUri { get; set; }

    public static Keys Awkward => new()
    {
        ByDouble = new() { [double.PositiveInfinity] = 1 },
        ByUri = new() { [new("https://example.com/a%20b")] = 1 },
    };
}

[DataContract(Namespace = Namespaces.Main)]
public class TimeKeys
{
    [DataMember] public Dictionary<TimeSpan, int> BySpan { get; set; }
    [DataMember] public Dictionary<DateTime, int> ByDateTime { get; set; }
    [DataMember] public Dictionary<DateTimeOffset, int> ByOffset { get; set; }
    [DataMember] public Dictionary<DateOnly, int> ByDate { get; set; }
    [DataMember] public Dictionary<TimeOnly, int> ByTime { get; set; }
}
