using System.Collections.Concurrent;
using System.Runtime.Serialization.Json;
using System.Text;
using System.Text.Json;
using System.Xml;
using Newton = Newtonsoft.Json;

namespace Reference;

record Serializer(Func<Type, object, bool, string> Write, Func<Type, string, object> Read);

/// <summary>Each serializer, set up as programs commonly do. tests/dotnet/serializers.ts has the same names.</summary>
static class Serializers
{
    public static readonly Dictionary<string, Serializer> ByName = new()
    {
        ["XmlSerializer"] = Xml(type => new(type)),
        ["XmlSerializer-unchecked"] = Xml(type => new(type), checkCharacters: false),
        ["XmlSerializer-overrides"] = Xml(type => new(type, BlueAsNavy())),
        ["XmlSerializer-soap"] = Xml(type => new(new SoapReflectionImporter().ImportTypeMapping(type)), envelope: "Body"),
        ["DataContractSerializer"] = DataContractXml(new()),
        ["DataContractSerializer-references"] = DataContractXml(new() { PreserveObjectReferences = true }),
        ["DataContractJsonSerializer"] = DataContractJson(new()),
        ["DataContractJsonSerializer-simple"] = DataContractJson(new()
        {
            UseSimpleDictionaryFormat = true,
            EmitTypeInformation = EmitTypeInformation.Always,
        }),
        ["DataContractJsonSerializer-iso"] = DataContractJson(new() { DateTimeFormat = new("o") }),
        ["SystemTextJson"] = SystemTextJson(new() { Converters = { new JsonStringEnumConverter() } }),
        ["SystemTextJson-web"] = SystemTextJson(new(JsonSerializerDefaults.Web)),
        ["SystemTextJson-camel"] = Policy(JsonNamingPolicy.CamelCase),
        ["SystemTextJson-snake"] = Policy(JsonNamingPolicy.SnakeCaseLower),
        ["SystemTextJson-snake-upper"] = Policy(JsonNamingPolicy.SnakeCaseUpper),
        ["SystemTextJson-kebab"] = Policy(JsonNamingPolicy.KebabCaseLower),
        ["SystemTextJson-kebab-upper"] = Policy(JsonNamingPolicy.KebabCaseUpper),
        ["SystemTextJson-finite"] = SystemTextJson(new(), namedFloats: false),
        ["SystemTextJson-references"] = SystemTextJson(new() { ReferenceHandler = ReferenceHandler.Preserve }),
        ["SystemTextJson-strings"] = SystemTextJson(new()
        {
            NumberHandling = JsonNumberHandling.WriteAsString,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        }),
        ["JsonNet"] = JsonNet(new()
        {
            TypeNameHandling = Newton.TypeNameHandling.Auto,
            Converters = { new Newton.Converters.StringEnumConverter() },
        }),
        ["JsonNet-web"] = JsonNet(new()
        {
            TypeNameHandling = Newton.TypeNameHandling.Auto,
            ContractResolver = new Newton.Serialization.DefaultContractResolver
            {
                NamingStrategy = new Newton.Serialization.CamelCaseNamingStrategy { OverrideSpecifiedNames = true },
            },
        }),
        ["JsonNet-snake"] = JsonNet(new()
        {
            ContractResolver = new Newton.Serialization.DefaultContractResolver { NamingStrategy = new Newton.Serialization.SnakeCaseNamingStrategy() },
            Converters = { new Newton.Converters.StringEnumConverter(new Newton.Serialization.SnakeCaseNamingStrategy()) },
        }),
        ["JsonNet-legacy"] = JsonNet(new()
        {
            DateFormatHandling = Newton.DateFormatHandling.MicrosoftDateFormat,
            FloatFormatHandling = Newton.FloatFormatHandling.Symbol,
        }),
        ["JsonNet-objects"] = JsonNet(new() { TypeNameHandling = Newton.TypeNameHandling.Objects }),
        ["JsonNet-all"] = JsonNet(new() { TypeNameHandling = Newton.TypeNameHandling.All }),
        ["JsonNet-references"] = JsonNet(new() { PreserveReferencesHandling = Newton.PreserveReferencesHandling.All }),
    };

    static XmlAttributeOverrides BlueAsNavy()
    {
        var overrides = new XmlAttributeOverrides();
        overrides.Add(typeof(Features.Color), nameof(Features.Color.Blue), new() { XmlEnum = new("navy") });
        return overrides;
    }

    static Serializer Xml(Func<Type, XmlSerializer> create, string envelope = null, bool checkCharacters = true)
    {
        var cache = new ConcurrentDictionary<Type, XmlSerializer>();
        XmlSerializer For(Type type) => cache.GetOrAdd(type, create);
        return new(
            (type, value, indent) => Written(stream =>
            {
                // By default the writer turns a carriage return in text into a line feed.
                using var writer = XmlWriter.Create(stream, new()
                {
                    Encoding = new UTF8Encoding(false),
                    CheckCharacters = checkCharacters,
                    Indent = indent,
                    NewLineChars = "\n",
                    NewLineHandling = NewLineHandling.Entitize,
                });
                if (envelope != null) writer.WriteStartElement(envelope);
                For(type).Serialize(writer, value);
            }),
            (type, document) => checkCharacters
                ? For(type).Deserialize(Opened(document))
                : For(type).Deserialize(XmlReader.Create(Opened(document), new() { CheckCharacters = false, IgnoreWhitespace = true })));
    }

    static Serializer DataContractXml(DataContractSerializerSettings settings) =>
        OfStreams(type => new DataContractSerializer(type, settings));

    static Serializer DataContractJson(DataContractJsonSerializerSettings settings) =>
        OfStreams(type => new DataContractJsonSerializer(type, settings));

    static Serializer OfStreams(Func<Type, XmlObjectSerializer> create) => new(
        (type, value, _) => Written(stream => create(type).WriteObject(stream, value)),
        (type, document) => create(type).ReadObject(Opened(document)));

    static Serializer Policy(JsonNamingPolicy policy) =>
        SystemTextJson(new() { PropertyNamingPolicy = policy, Converters = { new JsonStringEnumConverter(policy) } });

    static Serializer SystemTextJson(JsonSerializerOptions options, bool namedFloats = true)
    {
        if (namedFloats) options.NumberHandling |= JsonNumberHandling.AllowNamedFloatingPointLiterals;
        var indented = new JsonSerializerOptions(options) { WriteIndented = true, NewLine = "\n" };
        return new(
            (type, value, indent) => JsonSerializer.Serialize(value, type, indent ? indented : options),
            (type, document) => JsonSerializer.Deserialize(document, type, options));
    }

    static Serializer JsonNet(Newton.JsonSerializerSettings settings) => new(
        (type, value, _) => Newton.JsonConvert.SerializeObject(value, type, settings),
        (type, document) => Newton.JsonConvert.DeserializeObject(document, type, settings));

    static string Written(Action<Stream> write)
    {
        var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    static MemoryStream Opened(string document) => new(Encoding.UTF8.GetBytes(document));
}
