namespace Reference.Features;

// System.Text.Json is given the names that Json.NET writes, so that one contract serves both.
[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
[KnownType(typeof(Card)), KnownType(typeof(GiftCard)), KnownType(typeof(Transfer)), KnownType(typeof(Cash))]
[XmlInclude(typeof(Card)), XmlInclude(typeof(GiftCard)), XmlInclude(typeof(Transfer)), XmlInclude(typeof(Cash))]
[JsonDerivedType(typeof(Card), "Reference.Features.Card, Reference")]
[JsonDerivedType(typeof(GiftCard), "Reference.Features.GiftCard, Reference")]
[JsonDerivedType(typeof(Transfer), "Reference.Features.Transfer, Reference")]
[JsonDerivedType(typeof(Cash), "Reference.Features.Cash, Reference")]
public class Payment
{
    [DataMember] public int Total { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Card : Payment
{
    [DataMember] public Color Color { get; set; }
    [DataMember(Name = "7"), XmlElement("7"), JsonPropertyName("7")] public bool Seventh { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class GiftCard : Card
{
    [DataMember, AbsentWhenNull] public Payment Balance { get; set; }
}

[DataContract(Namespace = Namespaces.Other), XmlType(Namespace = Namespaces.Other)]
public class Transfer : Payment
{
    [DataMember] public Guid Account { get; set; }
    [DataMember] public List<int> Parts { get; set; }
}

/// <summary>In the DataContract formats, this has the namespace that .NET makes from the C# one.</summary>
[DataContract, XmlType(Namespace = Namespaces.Main)]
public class Cash : Payment
{
    [DataMember] public long Cents { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public partial class Payments
{
    [DataMember] public Payment First { get; set; }
    [DataMember, HoldsNulls] public List<Payment> Rest { get; set; }
}

public class RootPayments : RootOf<List<Payment>>;

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Circle), "circle"), JsonDerivedType(typeof(Square), "square")]
public abstract class Shape
{
    public int Layer { get; set; }
}

public class Circle : Shape
{
    public int Radius { get; set; }
}

public class Square : Shape
{
    public int Side { get; set; }
}

[JsonDerivedType(typeof(Vehicle), "vehicle"), JsonDerivedType(typeof(Truck), 1)]
public class Vehicle
{
    public int Wheels { get; set; }
}

public class Truck : Vehicle
{
    public int Load { get; set; }
}

/// <summary>The discriminators that System.Text.Json alone has: under another key, and a number.</summary>
public class Discriminators
{
    public List<Shape> Shapes { get; set; }
    public List<Vehicle> Vehicles { get; set; }
}
