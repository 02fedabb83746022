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
