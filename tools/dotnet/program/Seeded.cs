using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Numerics;
using System.Reflection;

namespace Reference;

/// <summary>The types that an <c>object</c> member is given.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class HoldsAttribute(params Type[] types) : Attribute
{
    public Type[] Types => types;
}

/// <summary>The only values that the member is given.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class AmongAttribute(params object[] values) : Attribute
{
    public object[] Values => values;
}

/// <summary>Makes a value of any class from a seed, with a taste for the edges of each type.</summary>
/// <param name="full">No collection is empty, short of the deepest level, so that one value shows every name.</param>
sealed class Seeded(int seed, string serializer, bool full)
{
    const int Deepest = 5;

    static readonly string[] Texts =
    [
        "", " ", "  a ", "00501", "12E3", "0x1F", "true", "null", "<", "&", "&amp;", "]]>", "\"", "'", "\r", "\n", "\r\n",
        "\t", "\\", "/", "é", "€", "日本語", "😀", "\u0085", "\u00a0", "\u2028", "\ufeff", "\ufffd", "__proto__", "plain",
        "/Date(0)/", "_x0020_",
    ];

    static readonly string[] TextsWithControls = [.. Texts, "\0", "\b\f", "\v", "\u001b[0m", "\u001f", "\u007f", "\ufffe", "\uffff"];

    readonly Random random = new(seed);
    int depth;

    bool TakesControls => serializer != "XmlSerializer";

    bool IsDataContractJson => serializer.StartsWith("DataContractJson");

    public object Next(Type type, PropertyInfo member = null)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner) return OneIn(4) ? null : Next(inner);
        if (member.All<AmongAttribute>().SingleOrDefault() is { } among) return Pick(among.Values);
        if (type == typeof(object)) return Next(Pick(member.All<HoldsAttribute>().Single().Types));
        if (type == typeof(DateTime) && DataTypeOf(member) is "date") return Day();
        if (type == typeof(DateTime) && DataTypeOf(member) is "time") return new DateTime(Ticks(1, 2) % TimeSpan.TicksPerDay, DateTimeKind.Utc);
        if (member.All<RangeAttribute>().SingleOrDefault() is { } range) return random.Next((int)range.Minimum, (int)range.Maximum);
        if (type == typeof(string)) return (member.Has<RequiredAttribute>() ? "a" : "") + Text();
        if (type.IsEnum) return Member(type);
        if (Scalar(type) is { } scalar) return scalar;
        depth++;
        var value = type.IsAssignableTo(typeof(IEnumerable)) ? Collection(type, member) : Instance(type);
        depth--;
        return value;
    }

    static string DataTypeOf(PropertyInfo member) =>
        member.All<XmlElementAttribute>().FirstOrDefault()?.DataType
        ?? member.All<XmlAttributeAttribute>().FirstOrDefault()?.DataType
        ?? member.All<XmlArrayItemAttribute>().FirstOrDefault()?.DataType;

    object Instance(Type declared)
    {
        var type = Pick([.. Dump.SubclassesOf(declared).Prepend(declared).Where(each => !each.IsAbstract)]);
        var value = Activator.CreateInstance(type);
        foreach (var member in Dump.MembersOf(type))
        {
            if (!member.CanWrite || member.Has<DerivedAttribute>()) continue;
            var mayBeNull = member.Has<AbsentWhenNullAttribute>() || member.Has<MayBeNullAttribute>();
            member.SetValue(value, mayBeNull && (depth >= Deepest || OneIn(4)) ? null : Next(member.PropertyType, member));
        }
        return value;
    }

    object Collection(Type type, PropertyInfo member)
    {
        var least = member.All<MinLengthAttribute>().SingleOrDefault()?.Length ?? 0;
        var count = depth >= Deepest ? least : full ? 2 : random.Next(least, 4);
        var holdsNulls = member.Has<HoldsNullsAttribute>();
        object Item(Type item) => holdsNulls && OneIn(4) ? null : Next(item, item == typeof(object) || item == typeof(DateTime) ? member : null);
        if (type.IsAssignableTo(typeof(IDictionary)))
        {
            var map = (IDictionary)Activator.CreateInstance(type);
            var parts = Dump.PartsOf(type, typeof(IDictionary<,>));
            for (var i = 0; i < count; i++) map[Key(parts[0])] = Item(parts[1]);
            return map;
        }
        var itemType = Dump.PartsOf(type, typeof(IEnumerable<>))[0];
        var items = Array.CreateInstance(itemType, count);
        for (var i = 0; i < count; i++) items.SetValue(Item(itemType), i);
        if (type.IsArray) return items;
        var list = (IList)Activator.CreateInstance(type);
        foreach (var item in items) list.Add(item);
        return list;
    }

    // A key is one that the serializer itself carries unchanged. docs/reference/dotnet.md states each of these limits.
    object Key(Type type) => Next(type) switch
    {
        DateTime time when IsDataContractJson => new DateTime(WholeMilliseconds(time.Ticks), time.Kind == DateTimeKind.Local ? time.Kind : DateTimeKind.Utc),
        DateTimeOffset time when IsDataContractJson => new DateTimeOffset(WholeMilliseconds(time.Ticks), time.Offset),
        double number when !double.IsFinite(number) && serializer.StartsWith("SystemTextJson") => Key(type),
        float number when !float.IsFinite(number) && serializer.StartsWith("SystemTextJson") => Key(type),
        Uri link when link.ToString() != link.OriginalString && serializer.StartsWith("JsonNet") => Key(type),
        var key => key,
    };

    static long WholeMilliseconds(long ticks) => ticks - ticks % TimeSpan.TicksPerMillisecond;

    object Member(Type type)
    {
        var members = Enum.GetValues(type).Cast<object>().ToArray();
        if (!type.IsDefined(typeof(FlagsAttribute))) return Pick(members);
        return Enum.ToObject(type, members.Where(_ => OneIn(3)).Aggregate(0UL, (sum, flag) => sum | Dump.BitsOf(flag)));
    }

    object Scalar(Type type) => type.Name switch
    {
        nameof(Boolean) => OneIn(2),
        nameof(SByte) => Integer<sbyte>(),
        nameof(Byte) => Integer<byte>(),
        nameof(Int16) => Integer<short>(),
        nameof(UInt16) => Integer<ushort>(),
        nameof(Int32) => Integer<int>(),
        nameof(UInt32) => Integer<uint>(),
        nameof(Int64) => Integer<long>(),
        nameof(UInt64) => Integer<ulong>(),
        nameof(Single) => Float(BitConverter.Int32BitsToSingle(Integer<int>())),
        nameof(Double) => Float(BitConverter.Int64BitsToDouble(Integer<long>())),
        nameof(Decimal) => Pick(
            Pick(0m, 1m, 0.10m, -1.500m, decimal.MaxValue, decimal.MinValue, 0.0000000000000000000000000001m),
            new decimal(random.Next(1, 100_000), 0, 0, OneIn(4), 2),
            new decimal(random.Next(1, int.MaxValue), Integer<int>(), Integer<int>(), OneIn(2), (byte)random.Next(29))),
        nameof(Char) => Pick('\0', ' ', '\n', '<', '"', '\\', '/', '7', 'a', 'é', '\uffff', (char)random.Next(0xd800)),
        nameof(Guid) => OneIn(8) ? Guid.Empty : new Guid(Bytes(16)),
        nameof(DateTime) => Time(),
        nameof(DateTimeOffset) => OneIn(8)
            ? Pick(
                DateTimeOffset.MinValue,
                DateTimeOffset.MaxValue,
                DateTimeOffset.MinValue.ToOffset(TimeSpan.FromHours(14)),
                DateTimeOffset.MaxValue.ToOffset(TimeSpan.FromHours(-14)),
                new DateTimeOffset(DateTime.MinValue, TimeSpan.FromHours(-14)),
                new DateTimeOffset(DateTime.MaxValue, TimeSpan.FromHours(14)))
            : new DateTimeOffset(Ticks(2, 9998), TimeSpan.FromMinutes(Pick(0, 60, -210, 345, 840, -840, -1))),
        nameof(TimeSpan) => new TimeSpan(Pick(Integer<long>(), Rounded(random.NextInt64(-TimeSpan.TicksPerDay * 400, TimeSpan.TicksPerDay * 400)))),
        nameof(DateOnly) => Pick(DateOnly.MinValue, DateOnly.MaxValue, DateOnly.FromDateTime(new(Ticks(1, 9999))), DateOnly.FromDateTime(new(Ticks(1990, 2040)))),
        nameof(TimeOnly) => OneIn(4) ? Pick(TimeOnly.MinValue, TimeOnly.MaxValue) : TimeOnly.FromDateTime(new(Ticks(2000, 2001))),
        nameof(Uri) => new Uri(Pick("https://example.com/a?b=1&c=%20#d", "urn:example:thing", "../up/one", "mailto:orders@example.com"), UriKind.RelativeOrAbsolute),
        "Byte[]" => Bytes(Pick(0, 1, 2, 3, 100)),
        _ => null,
    };

    DateTime Day() => new DateTime(Ticks(1, 9999), IsDataContractJson ? DateTimeKind.Utc : DateTimeKind.Unspecified).Date;

    DateTime Time() => random.Next(4) switch
    {
        0 => new DateTime(Ticks(1, 9999), DateTimeKind.Utc),
        1 => new DateTime(Ticks(1940, 2037), DateTimeKind.Utc).ToLocalTime(),
        2 => Unzoned(new DateTime(Ticks(1940, 2037))),
        // DataContractJsonSerializer takes an unspecified time for a local one, and throws if that is past the limits in UTC.
        _ => DateTime.SpecifyKind(
            Pick(DateTime.MinValue, DateTime.MaxValue, DateTime.UnixEpoch.AddTicks(-1)),
            IsDataContractJson || OneIn(2) ? DateTimeKind.Utc : DateTimeKind.Unspecified),
    };

    // DataContractJsonSerializer takes an unspecified time for a local one, and moves one that summer time skips.
    static DateTime Unzoned(DateTime time) => TimeZoneInfo.Local.IsInvalidTime(time) ? time.AddDays(1) : time;

    long Ticks(int fromYear, int toYear) =>
        Rounded(random.NextInt64(new DateTime(fromYear, 1, 1).Ticks, new DateTime(toYear, 1, 1).Ticks));

    long Rounded(long ticks) =>
        ticks - ticks % Pick(1, 1, 100, TimeSpan.TicksPerMillisecond, TimeSpan.TicksPerSecond, TimeSpan.TicksPerMinute, TimeSpan.TicksPerDay);

    T Integer<T>() where T : IBinaryInteger<T>, IMinMaxValue<T> => OneIn(2)
        ? Pick(T.MinValue, T.MaxValue, T.Zero, T.One, T.CreateTruncating(9007199254740993))
        : T.CreateTruncating(BitConverter.ToInt64(Bytes(8)));

    T Float<T>(T any) where T : IFloatingPointIeee754<T>, IMinMaxValue<T> => Pick(
        any,
        T.CreateTruncating(Pick(0, 1, 0.1, -2.5, 1e21, 1e15, 1e20, 1e-7, 123456.789)),
        Pick(T.NaN, T.PositiveInfinity, T.NegativeInfinity, T.NegativeZero, T.Epsilon, T.MaxValue, T.MinValue));

    string Text() => string.Concat(Enumerable.Range(0, Pick(1, 1, 2, 5)).Select(_ => Pick(TakesControls ? TextsWithControls : Texts)));

    byte[] Bytes(int count)
    {
        var bytes = new byte[count];
        random.NextBytes(bytes);
        return bytes;
    }

    bool OneIn(int count) => random.Next(count) == 0;

    T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}

/// <summary>The member is sometimes given null.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class MayBeNullAttribute : Attribute;

/// <summary>The collection is sometimes given null for an item.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class HoldsNullsAttribute : Attribute;

/// <summary>The member follows from other members, so it is given no value of its own.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class DerivedAttribute : Attribute;
