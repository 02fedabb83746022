namespace Reference.Orders.V2;

public partial class Order
{
    /// <summary>A new value in an element, and nothing else that is new.</summary>
    public static Order Held => new()
    {
        Channel = Channel.Web,
        Id = 2001,
        Placed = new DateTime(2025, 6, 2, 8, 15, 0, DateTimeKind.Utc),
        Status = Status.Held,
        Customer = new() { Name = "Example Bakery", Email = "orders@bakery.example" },
        Lines = [new() { Sku = "00501", Quantity = 400, Price = 3.50m }],
        Notify = [Contact.Email],
        Handling = Handling.Cold,
        Note = "Forty times the usual quantity",
    };

    /// <summary>New values in an attribute and in a list.</summary>
    public static Order Marketplace => new()
    {
        Channel = Channel.Marketplace,
        Id = 2002,
        Placed = new DateTime(2025, 6, 2, 11, 42, 7, 250, DateTimeKind.Utc),
        Status = Status.Paid,
        Customer = new() { Name = "Example Café" },
        Lines = [new() { Sku = "CUP-8", Quantity = 24, Price = 2.25m }, new() { Sku = "LID-8", Quantity = 24, Price = 0.10m }],
        Notify = [Contact.Email, Contact.Push, Contact.Sms],
    };

    /// <summary>All that version 2 adds, with an id and a time that JavaScript's own types would round.</summary>
    public static Order Everything => new()
    {
        Channel = Channel.Marketplace,
        Id = 9007199254740993,
        Placed = new DateTime(2025, 6, 3, 10, 0, 0, DateTimeKind.Utc).AddTicks(1234567),
        Status = Status.Held,
        Customer = new() { Name = "Example Labs & Supply", Email = "buying@labs.example" },
        Lines = [new() { Sku = "ACID-250", Quantity = 6, Price = 19.90m }, new() { Sku = "FLASK-1L", Quantity = 2, Price = 42.00m }],
        Notify = [Contact.Push],
        Handling = Handling.Fragile | Handling.Hazardous,
        Note = "Keep upright",
        GiftMessage = "For the new lab <3",
    };
}
