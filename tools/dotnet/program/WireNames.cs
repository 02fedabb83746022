using System.Reflection;
using System.Reflection.Emit;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;

namespace Reference;

/// <summary>What a serializer calls members that have the given names, for more names than C# source could declare.</summary>
static class WireNames
{
    static readonly Dictionary<string, Func<string, string>> Conversions = new()
    {
        ["XmlSerializer"] = XmlConvert.EncodeLocalName,
        ["SystemTextJson-camel"] = JsonNamingPolicy.CamelCase.ConvertName,
        ["SystemTextJson-snake"] = JsonNamingPolicy.SnakeCaseLower.ConvertName,
        ["SystemTextJson-snake-upper"] = JsonNamingPolicy.SnakeCaseUpper.ConvertName,
        ["SystemTextJson-kebab"] = JsonNamingPolicy.KebabCaseLower.ConvertName,
        ["SystemTextJson-kebab-upper"] = JsonNamingPolicy.KebabCaseUpper.ConvertName,
    };

    public static JsonObject Of(string serializer, string[] names)
    {
        var converted = Conversions.TryGetValue(serializer, out var convert) ? names.Select(convert) : Written(serializer, names);
        return new() { ["names"] = new JsonArray([.. converted.Select(name => JsonValue.Create(name))]) };
    }

    // The DataContract serializers do not publish their rule, so they write a class that is made for the names.
    static IEnumerable<string> Written(string serializer, string[] names)
    {
        var type = ClassWith(names);
        var document = Serializers.ByName[serializer].Write(type, Activator.CreateInstance(type), false);
        return serializer.Contains("Json")
            ? JsonDocument.Parse(document).RootElement.EnumerateObject().Select(member => member.Name)
            : System.Xml.Linq.XElement.Parse(document).Elements().Select(element => element.Name.LocalName);
    }

    static Type ClassWith(string[] names)
    {
        var module = AssemblyBuilder.DefineDynamicAssembly(new("Emitted"), AssemblyBuilderAccess.Run).DefineDynamicModule("Emitted");
        var type = module.DefineType("Named", TypeAttributes.Public);
        type.SetCustomAttribute(new(typeof(DataContractAttribute).GetConstructor([])!, []));
        var member = typeof(DataMemberAttribute);
        foreach (var (i, name) in names.Index())
        {
            var field = type.DefineField($"Field{i}", typeof(int), FieldAttributes.Public);
            field.SetCustomAttribute(new(member.GetConstructor([])!, [], [member.GetProperty("Name"), member.GetProperty("Order")], [name, i]));
        }
        return type.CreateType();
    }
}
