// The classes of a .NET program built for version 1 of the orders: the twin of packages/orders-v1.
using System.ComponentModel.DataAnnotations;

namespace Reference.Orders.V1;

[DataContract(Namespace = Order.Namespace)]
public enum Status
{
    [EnumMember] Pending = 1,
    [EnumMember] Paid,
    [EnumMember] Shipped,
    [EnumMember] Cancelled,
}

[DataContract(Namespace = Order.Namespace)]
public enum Channel
{
    [XmlEnum("web"), EnumMember(Value = "web"), JsonStringEnumMemberName("web")] Web = 1,
    [XmlEnum("store"), EnumMember(Value = "store"), JsonStringEnumMemberName("store")] Store,
    [XmlEnum("phone"), EnumMember(Value = "phone"), JsonStringEnumMemberName("phone")] Phone,
}

[DataContract(Namespace = Order.Namespace)]
public enum Contact
{
    [EnumMember] Email = 1,
    [XmlEnum("SMS"), EnumMember(Value = "SMS"), JsonStringEnumMemberName("SMS")] Sms,
}

[Flags, DataContract(Namespace = Order.Namespace)]
public enum Handling
{
    [EnumMember] Fragile = 1,
    [EnumMember] Cold = 2,
}

[DataContract(Namespace = Order.Namespace)]
public class Customer
{
    [DataMember, Required] public string Name { get; set; }
    [DataMember, AbsentWhenNull] public string Email { get; set; }
}

[DataContract(Namespace = Order.Namespace)]
public class Line
{
    [DataMember, XmlAttribute] public string Sku { get; set; }
    [DataMember, Range(1, int.MaxValue)] public int Quantity { get; set; }
    [DataMember] public decimal Price { get; set; }
}

[DataContract(Namespace = Namespace), XmlRoot(Namespace = Namespace)]
public partial class Order
{
    public const string Namespace = "urn:example:orders";

    [DataMember, XmlAttribute] public Channel Channel { get; set; }
    [DataMember] public long Id { get; set; }
    [DataMember] public DateTime Placed { get; set; }
    [DataMember] public Status Status { get; set; }
    [DataMember] public Customer Customer { get; set; }
    [DataMember] public List<Line> Lines { get; set; }
    [DataMember, XmlElement] public List<Contact> Notify { get; set; }
    [DataMember] public Handling Handling { get; set; }
    [DataMember, AbsentWhenNull] public string Note { get; set; }
}
