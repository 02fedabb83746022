using Newton = Newtonsoft.Json;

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

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
[KnownType(typeof(Dog)), KnownType(typeof(Puppy)), KnownType(typeof(Cat)), XmlInclude(typeof(Puppy))]
[JsonDerivedType(typeof(Dog), "Reference.Features.Dog, Reference")]
[JsonDerivedType(typeof(Puppy), "Reference.Features.Puppy, Reference")]
[JsonDerivedType(typeof(Cat), "Reference.Features.Cat, Reference")]
public abstract class Animal
{
    [DataMember] public int Age { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Dog : Animal
{
    [DataMember] public bool Barks { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType("young-dog", Namespace = Namespaces.Main)]
public class Puppy : Dog
{
    [DataMember] public int Weeks { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlType(Namespace = Namespaces.Main)]
public class Cat : Animal
{
    [DataMember] public int Lives { get; set; }
}

/// <summary>In XmlSerializer the item's name picks the subtype. A Puppy is a Dog element with an xsi:type.</summary>
[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main)]
public class Zoo
{
    [DataMember, XmlArrayItem(typeof(Dog)), XmlArrayItem("cat", typeof(Cat))] public List<Animal> Animals { get; set; }
    [DataMember, XmlArrayItem(typeof(Payment)), XmlArrayItem("card", typeof(Card))] public Payment[] Fees { get; set; }
}

[DataContract(Namespace = Namespaces.Main), XmlRoot(Namespace = Namespaces.Main), KnownType(typeof(Point))]
[KnownType(typeof(Tier)), XmlInclude(typeof(Tier))]
public class NamedObjects
{
    [DataMember, Holds(typeof(Tier))] public object Renamed { get; set; }

    [DataMember, Holds(typeof(int), typeof(string), typeof(Point))]
    [XmlArrayItem(typeof(int)), XmlArrayItem("text", typeof(string)), XmlArrayItem(typeof(Point))]
    public List<object> Values { get; set; }
}

/// <summary>Picks a subtype by a member's value, as programs do for Json.NET, which has no such attribute.</summary>
public abstract class SubtypeConverter(string key, Dictionary<string, Type> subtypes) : Newton.JsonConverter
{
    public override bool CanWrite => false;

    public override bool CanConvert(Type type) => true;

    public override object ReadJson(Newton.JsonReader reader, Type type, object existing, Newton.JsonSerializer serializer)
    {
        var members = Newton.Linq.JObject.Load(reader, new() { DuplicatePropertyNameHandling = Newton.Linq.DuplicatePropertyNameHandling.Error });
        var value = Activator.CreateInstance(subtypes[(string)members[key]]);
        serializer.Populate(members.CreateReader(), value);
        return value;
    }

    public override void WriteJson(Newton.JsonWriter writer, object value, Newton.JsonSerializer serializer) => throw new NotSupportedException();
}

public class TenderConverter() : SubtypeConverter("kind", new() { ["card"] = typeof(Credit), ["credit"] = typeof(Credit), ["7"] = typeof(Credit) });

[Newton.JsonConverter(typeof(TenderConverter))]
public abstract class Tender;

public class Credit : Tender
{
    [WireOnly, Among("card", "credit", 7), Newton.JsonProperty("kind")] public object Kind { get; set; }
    public int Limit { get; set; }
}

/// <summary>One subtype has several discriminator values.</summary>
public class Tenders
{
    [Newton.JsonProperty(ItemTypeNameHandling = Newton.TypeNameHandling.None)] public List<Tender> Items { get; set; }

    public static Tenders EachKind => new() { Items = [new Credit { Kind = "card" }, new Credit { Kind = "credit" }, new Credit { Kind = 7 }] };
}

public class SignalConverter() : SubtypeConverter("type", new() { ["Paid"] = typeof(Paid) });

[Newton.JsonConverter(typeof(SignalConverter))]
public abstract class Signal
{
    public string Type => GetType().Name;
}

public class Paid : Signal
{
    public int Amount { get; set; }
}

/// <summary>Under camelCase, the member Type is also the discriminator "type".</summary>
public class Signals
{
    [Newton.JsonProperty(ItemTypeNameHandling = Newton.TypeNameHandling.None)] public List<Signal> Items { get; set; }
}

public class Sound
{
    public int Volume { get; set; }
}

public class Echo : Sound
{
    [WireOnly, Newton.JsonProperty("$type")] public string Again => "Reference.Features.Echo, Reference";
}

/// <summary>Json.NET writes the $type of an Echo twice.</summary>
public class Sounds
{
    public List<Sound> Items { get; set; }
}
