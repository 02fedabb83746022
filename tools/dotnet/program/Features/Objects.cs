namespace Reference.Features;

/// <summary>Both XML formats name the type of what an <c>object</c> member holds.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
[KnownType(typeof(Color)), KnownType(typeof(Code)), KnownType(typeof(Access)), KnownType(typeof(Point))]
[KnownType(typeof(DateTimeOffset))]
[XmlInclude(typeof(Color)), XmlInclude(typeof(Code)), XmlInclude(typeof(Access)), XmlInclude(typeof(Point))]
public partial class Objects
{
    [DataMember, MayBeNull, XmlElement(IsNullable = true)]
    [Holds(typeof(Color), typeof(Code), typeof(Access), typeof(Point))]
    public object Known { get; set; }

    [DataMember]
    [Holds(typeof(bool), typeof(sbyte), typeof(byte), typeof(short), typeof(ushort), typeof(int), typeof(uint), typeof(long),
        typeof(ulong), typeof(decimal), typeof(float), typeof(double), typeof(char), typeof(string), typeof(Guid), typeof(byte[]))]
    public List<object> Scalars { get; set; }

    [DataMember]
    [Holds(typeof(DateTime), typeof(DateTimeOffset), typeof(TimeSpan), typeof(DateOnly), typeof(TimeOnly))]
    public List<object> Times { get; set; }
}

/// <summary>JSON says no more of a scalar's type than its looks do.</summary>
[DataContract(Namespace = Namespaces.Main), KnownType(typeof(Point))]
public class JsonObjects
{
    [DataMember, HoldsNulls, Holds(typeof(bool), typeof(int), typeof(long), typeof(string), typeof(Point))]
    public List<object> Values { get; set; }
}

/// <summary>Without XmlInclude, XmlSerializer writes an enum in an <c>object</c> member as its number.</summary>
[XmlRoot(Namespace = Namespaces.Main)]
public partial class Setting
{
    public string Type { get; set; }
    public object Value { get; set; }
}
