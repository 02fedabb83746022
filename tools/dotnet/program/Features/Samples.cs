// Chosen values, which are recorded for the tests that run without .NET. See tests/dotnet/samples.ts.
namespace Reference.Features;

public partial class Texts
{
    const string Awkward = "<a> & &amp; ]]> \"b\" 'c' / \\ \r|\n|\r\n|\t| é😀 ";

    public static Texts Markup => new()
    {
        Attribute = Awkward,
        Element = Awkward,
        Char = '<',
        Guid = new("1b4e28ba-2fa1-ef11-883f-0016d3cca427"),
        Bytes = [0, 1, 255],
    };
}

public partial class Times
{
    public static Times Local => At(DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000).LocalDateTime);

    public static Times Early => At(new DateTime(1969, 7, 20, 20, 17, 40, 500, DateTimeKind.Utc));

    static Times At(DateTime time) => new()
    {
        DateTime = time,
        Offset = DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_000).ToOffset(TimeSpan.FromHours(2)),
        Span = new TimeSpan(1, 2, 3, 4, 500),
        Date = new DateOnly(2024, 2, 29),
        Time = new TimeOnly(23, 59, 1),
    };
}

public partial class Numbers
{
    public static Numbers Edges => new()
    {
        Long = 9007199254740993,
        ULong = ulong.MaxValue,
        Decimal = 1234567890.123456789012345678m,
        Float = float.NegativeInfinity,
        Double = 1e21,
    };
}

public partial class Enums
{
    public static Enums Spelled => new()
    {
        Color = Color.Blue,
        Code = Code.Dollar,
        Access = Access.Read | Access.Delete,
        Codes = [Code.Item1, Code.Megawatt],
        Accesses = [Access.None, Access.ReadWrite],
    };
}

public partial class Payments
{
    public static Payments Mixed => new()
    {
        First = new Card { Total = 5, Color = Color.Blue, Seventh = true },
        Rest =
        [
            new Payment { Total = 1 },
            null,
            new GiftCard { Total = 2, Balance = new Cash { Total = 3, Cents = 300 } },
            new Transfer { Total = 4, Parts = [1, 3] },
        ],
    };
}

public partial class Objects
{
    public static Objects Blue => new() { Known = Color.Blue, Scalars = [7, "seven"], Times = [] };
}

public partial class Setting
{
    public static Setting Red => new() { Type = typeof(Color).FullName, Value = Color.Red };

    public static Setting Rights => new() { Type = typeof(Access).AssemblyQualifiedName, Value = Access.Read | Access.Delete };

    public static Setting Large => new() { Type = nameof(Code), Value = Code.Megawatt };
}

/// <summary>Holds one object twice, for the settings that write references.</summary>
[DataContract(Namespace = Namespaces.Main)]
public class Segment
{
    [DataMember] public Point From { get; set; }
    [DataMember] public Point To { get; set; }

    public static Segment Closed
    {
        get
        {
            var point = new Point { X = 1, Y = 2 };
            return new() { From = point, To = point };
        }
    }
}

[DataContract(Namespace = Namespaces.Main, IsReference = true)]
public class Referenced
{
    [DataMember] public int Id { get; set; }
}

public class RootObjects : RootOf<List<object>>
{
    public static List<object> Untyped => [new Guid("1b4e28ba-2fa1-ef11-883f-0016d3cca427"), new DateTime(2024, 2, 29, 0, 0, 0, DateTimeKind.Utc)];
}

public class RootMap : RootOf<Dictionary<string, string>>
{
    public static Dictionary<string, string> One => new() { ["a"] = "b" };
}
