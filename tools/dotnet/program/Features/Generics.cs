namespace Reference.Features;

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Page<T>
{
    [DataMember] public T Top { get; set; }
}

[DataContract(Name = "BatchOf{0}{#}", Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Batch<T>
{
    [DataMember] public T Top { get; set; }
}

[DataContract(Name = "{1}By{0}", Namespace = Namespaces.Other), XmlType(Namespace = Namespaces.Other)]
public class Lookup<TKey, TValue>
{
    [DataMember] public TKey Key { get; set; }
    [DataMember] public TValue Value { get; set; }
}

/// <summary>A list shows the contract name of its items.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Generics
{
    [DataMember] public List<Page<Point>> Points { get; set; }
    [DataMember] public List<Page<int>> Ints { get; set; }
    [DataMember] public List<Page<Color>> Colors { get; set; }
    [DataMember] public List<Page<long?>> Longs { get; set; }
    [DataMember] public List<Page<List<int>>> Lists { get; set; }
    [DataMember] public List<Page<Page<Point>>> Pages { get; set; }
    [DataMember] public List<Batch<Point>> Batches { get; set; }
    [DataMember] public List<Batch<Guid>> Guids { get; set; }
    [DataMember] public List<Lookup<string, Point>> Lookups { get; set; }
}

public class RootPages : RootOf<Dictionary<string, Page<Point>>>;

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
[KnownType(typeof(Changed<string, long>)), KnownType(typeof(Changed<string, Point>))]
[XmlInclude(typeof(Changed<string, long>)), XmlInclude(typeof(Changed<string, Point>))]
public class Change
{
    [DataMember] public int Version { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Changed<TKey, TValue> : Change
{
    [DataMember] public TKey Key { get; set; }
    [DataMember] public TValue Value { get; set; }
}

/// <summary>Json.NET's names for the two subtypes are the same up to their first comma.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Changes
{
    [DataMember] public List<Change> Items { get; set; }
}
