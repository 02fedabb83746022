using System.Collections;
using System.Numerics;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Reference;

/// <summary>Null in this member is <c>undefined</c> in the Leeway contract, so the dump leaves it out.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class AbsentWhenNullAttribute : Attribute;

/// <summary>
/// What an object holds, by reflection and in no serializer's notation: times as ticks, floats as bits,
/// decimals as mantissa and scale, enums by their names in C#. tests/dotnet/dump.ts describes the form.
/// </summary>
static class Dump
{
    public static JsonNode Of(object value, Type declared)
    {
        if (value is JsonElement element) value = Unwrapped(element);
        if (value == null) return null;
        var type = value.GetType();
        if (declared == typeof(object))
        {
            var box = new JsonObject { ["$boxed"] = Of(value, type) };
            if (Classes.Contains(type)) box["$as"] = type.Name;
            return box;
        }
        if (Leaf(value) is { } text) return text;
        if (value is IDictionary map)
        {
            var parts = PartsOf(type, typeof(IDictionary<,>));
            var entries = map.Keys.Cast<object>().Select(key => new JsonArray(Of(key, parts[0]), Of(map[key], parts[1])));
            return new JsonObject { ["$entries"] = new JsonArray([.. entries]) };
        }
        if (value is IEnumerable items)
            return new JsonArray([.. items.Cast<object>().Select(item => Of(item, PartsOf(type, typeof(IEnumerable<>))[0]))]);

        var dump = new JsonObject();
        if (SubclassesOf(declared).Any()) dump["$type"] = type.Name;
        foreach (var member in MembersOf(type))
        {
            var held = member.GetValue(value);
            if (held != null || !member.IsDefined(typeof(AbsentWhenNullAttribute)))
                dump[member.Name] = Of(held, member.PropertyType);
        }
        return dump;
    }

    public static IEnumerable<PropertyInfo> MembersOf(Type type) => type
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(member => member.PropertyType != typeof(ExtensionDataObject))
        .OrderBy(member => member.MetadataToken);

    public static IEnumerable<Type> SubclassesOf(Type type) => Classes.Where(each => each.IsSubclassOf(type));

    public static Type[] PartsOf(Type type, Type generic) => type
        .GetInterfaces()
        .First(each => each.IsGenericType && each.GetGenericTypeDefinition() == generic)
        .GenericTypeArguments;

    static readonly Type[] Classes = [.. typeof(Dump).Assembly.GetExportedTypes().OrderBy(type => type.FullName, StringComparer.Ordinal)];

    static string Leaf(object value) => value switch
    {
        string text => $"String:{text}",
        bool flag => $"Boolean:{(flag ? "true" : "false")}",
        char letter => $"Char:{(int)letter}",
        sbyte or byte or short or ushort or int or uint or long or ulong => $"{value.GetType().Name}:{value}",
        float number => $"Single:{(float.IsNaN(number) ? "NaN" : BitConverter.SingleToUInt32Bits(number).ToString("x8"))}",
        double number => $"Double:{(double.IsNaN(number) ? "NaN" : BitConverter.DoubleToUInt64Bits(number).ToString("x16"))}",
        decimal number => $"Decimal:{Mantissa(number)}:{number.Scale}",
        Guid guid => $"Guid:{Convert.ToHexStringLower(guid.ToByteArray(bigEndian: true))}",
        DateTime { Kind: DateTimeKind.Local } time => $"DateTime:{time.Ticks}:{TimeZoneInfo.Local.GetUtcOffset(time).TotalMinutes}",
        DateTime time => $"DateTime:{time.Ticks}:{time.Kind}",
        DateTimeOffset time => $"DateTimeOffset:{time.Ticks}:{time.TotalOffsetMinutes}",
        TimeSpan span => $"TimeSpan:{span.Ticks}",
        DateOnly date => $"DateOnly:{date.DayNumber}",
        TimeOnly time => $"TimeOnly:{time.Ticks}",
        System.Xml.XmlNode node => $"Unbound:{node.OuterXml}",
        Uri uri => $"Uri:{uri.OriginalString}",
        byte[] bytes => $"Bytes:{Convert.ToHexStringLower(bytes)}",
        Enum flags when flags.GetType().IsDefined(typeof(FlagsAttribute)) => $"Flags:{string.Join(",", Bits(flags))}",
        Enum member => $"Enum:{Enum.GetName(member.GetType(), member) ?? member.ToString("D")}",
        _ => null,
    };

    static BigInteger Mantissa(decimal number)
    {
        var size = decimal.GetBits(number)[..3].Reverse().Aggregate(BigInteger.Zero, (sum, part) => (sum << 32) + (uint)part);
        return number < 0 ? -size : size;
    }

    static IEnumerable<string> Bits(Enum flags) => Enumerable
        .Range(0, 63)
        .Select(place => 1L << place)
        .Where(bit => (Convert.ToInt64(flags) & bit) != 0)
        .Select(bit => Enum.GetName(flags.GetType(), Enum.ToObject(flags.GetType(), bit)) ?? $"{bit}");

    // System.Text.Json leaves an `object` member unbound.
    static object Unwrapped(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.String => element.GetString(),
        JsonValueKind.True or JsonValueKind.False => element.GetBoolean(),
        JsonValueKind.Number when element.TryGetInt32(out var number) => number,
        JsonValueKind.Number when element.TryGetInt64(out var number) => number,
        JsonValueKind.Number => element.GetDouble(),
        _ => throw new NotSupportedException($"An unbound {element.ValueKind} has no dump"),
    };
}
