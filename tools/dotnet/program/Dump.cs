using System.Collections;
using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Reference;

/// <summary>Null in this member is <c>undefined</c> in the Leeway contract, so the dump leaves it out.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class AbsentWhenNullAttribute : Attribute;

/// <summary>The member only carries other members on the wire, so the Leeway value and the dump lack it.</summary>
[AttributeUsage(AttributeTargets.Property)]
sealed class WireOnlyAttribute : Attribute;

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
            if (Classes.Contains(type)) box["$as"] = NameOf(type);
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
        if (SubclassesOf(declared).Any()) dump["$type"] = NameOf(type);
        foreach (var member in MembersOf(type))
        {
            if (member.Has<WireOnlyAttribute>() || type.GetProperty($"{member.Name}Specified")?.GetValue(value) is false) continue;
            var held = member.GetValue(value);
            if (held == null && member.Has<AbsentWhenNullAttribute>()) continue;
            // What a choice holds is dumped under the name of its element, as the contract has it.
            var options = member.All<XmlElementAttribute>().ToArray();
            string Chosen(object item) => options.First(option => option.Type == item.GetType()).ElementName;
            if (options.Length < 2) dump[member.Name] = Of(held, member.PropertyType);
            else if (held is not IList chosen) dump[Chosen(held)] = Of(held, held.GetType());
            else dump[member.Name] = new JsonArray([.. chosen.Cast<object>().Select(item => new JsonObject { [Chosen(item)] = Of(item, item.GetType()) })]);
        }
        return dump;
    }

    static string NameOf(Type type) => type.IsGenericType
        ? $"{type.Name.Split('`')[0]}Of{string.Concat(type.GenericTypeArguments.Select(NameOf))}"
        : type.Name;

    public static PropertyInfo[] MembersOf(Type type) => Members.GetOrAdd(type, _ => [.. type
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(member => member.PropertyType != typeof(ExtensionDataObject))
        .OrderBy(member => member.MetadataToken)]);

    public static Type[] SubclassesOf(Type type) => Subclasses.GetOrAdd(type, _ => [.. Classes.Where(each => each.IsSubclassOf(type))]);

    public static IEnumerable<T> All<T>(this PropertyInfo member) => member == null
        ? []
        : Attributes.GetOrAdd(member, _ => member.GetCustomAttributes(inherit: true)).OfType<T>();

    public static bool Has<T>(this PropertyInfo member) => member.All<T>().Any();

    /// <summary>The bits of an enum's value, within the width of its type.</summary>
    public static ulong BitsOf(object member)
    {
        var width = 8 * System.Runtime.InteropServices.Marshal.SizeOf(Enum.GetUnderlyingType(member.GetType()));
        return (ulong)(BigInteger.Parse(((Enum)member).ToString("D")) & ((BigInteger.One << width) - 1));
    }

    public static Type[] PartsOf(Type type, Type generic) => type
        .GetInterfaces()
        .First(each => each.IsGenericType && each.GetGenericTypeDefinition() == generic)
        .GenericTypeArguments;

    // A generic class counts with the arguments that a KnownType gives it.
    static readonly Type[] Classes = [.. typeof(Dump).Assembly.GetExportedTypes()
        .SelectMany(type => type.GetCustomAttributes<KnownTypeAttribute>().Select(known => known.Type).Prepend(type))
        .Where(type => type.Assembly == typeof(Dump).Assembly && !type.IsGenericTypeDefinition)
        .Distinct()
        .OrderBy(type => type.FullName, StringComparer.Ordinal)];

    static readonly ConcurrentDictionary<Type, PropertyInfo[]> Members = new();
    static readonly ConcurrentDictionary<Type, Type[]> Subclasses = new();
    static readonly ConcurrentDictionary<PropertyInfo, object[]> Attributes = new();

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
        Enum flags when flags.GetType().IsDefined(typeof(FlagsAttribute)) => $"Flags:{string.Join(",", FlagsIn(flags))}",
        Enum member => $"Enum:{Enum.GetName(member.GetType(), member) ?? member.ToString("D")}",
        _ => null,
    };

    static BigInteger Mantissa(decimal number)
    {
        var size = decimal.GetBits(number)[..3].Reverse().Aggregate(BigInteger.Zero, (sum, part) => (sum << 32) + (uint)part);
        return number < 0 ? -size : size;
    }

    // The single flags that are set, then each flag with further bits such as All = ~0, then the bits that have no name.
    static IEnumerable<string> FlagsIn(Enum flags)
    {
        var rest = BitsOf(flags);
        foreach (var flag in Enum.GetValues(flags.GetType()).Cast<Enum>().OrderBy(flag => !ulong.IsPow2(BitsOf(flag))))
        {
            if (!flags.HasFlag(flag) || (rest & BitsOf(flag)) == 0) continue;
            rest &= ~BitsOf(flag);
            yield return Enum.GetName(flags.GetType(), flag);
        }
        if (rest != 0) yield return $"{rest}";
    }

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
