namespace Reference.Orders.V1;

public partial class Order
{
    public static Order Paid => new()
    {
        Channel = Channel.Web,
        Id = 1001,
        Placed = new DateTime(2025, 3, 14, 9, 30, 0, DateTimeKind.Utc),
        Status = Status.Paid,
        Customer = new() { Name = "Example Bakery", Email = "orders@bakery.example" },
        Lines = [new() { Sku = "00501", Quantity = 12, Price = 3.50m }, new() { Sku = "YEAST-1", Quantity = 2, Price = 0.99m }],
        Notify = [Contact.Email, Contact.Sms],
        Handling = Handling.Fragile | Handling.Cold,
        Note = "Back door, before 7:00",
    };

    public static Order Bare => new()
    {
        Channel = Channel.Store,
        Id = 1002,
        Placed = new DateTime(2025, 3, 14, 16, 5, 0, DateTimeKind.Utc),
        Status = Status.Pending,
        Customer = new() { Name = "Example Café" },
        Lines = [new() { Sku = "CUP-8", Quantity = 1, Price = 14m }],
        Notify = [],
    };
}
