using System.Text.Json.Nodes;
using System.Xml;
using System.Xml.Schema;

namespace Reference;

/// <summary>The XSD files that .NET exports for a class, as xsd.exe and a WCF service publish them.</summary>
static class Schemas
{
    public static JsonObject Of(string serializer, Type type)
    {
        var (schemas, root) = serializer == "XmlSerializer" ? OfXmlSerializer(type) : OfDataContract(type);
        string FileOf(string space) => $"{schemas.FindIndex(schema => (schema.TargetNamespace ?? "") == (space ?? ""))}.xsd";
        // .NET imports no namespace that holds only subtypes. A WSDL lists all the schemas, and so does the root's here.
        var entry = schemas.First(schema => (schema.TargetNamespace ?? "") == (root.Namespace ?? ""));
        var imported = entry.Includes.OfType<XmlSchemaImport>().Select(import => import.Namespace).Append(entry.TargetNamespace);
        foreach (var space in schemas.Select(schema => schema.TargetNamespace).Except(imported).ToArray())
            entry.Includes.Add(new XmlSchemaImport { Namespace = space });
        var files = new JsonObject();
        foreach (var schema in schemas)
        {
            foreach (var import in schema.Includes.OfType<XmlSchemaImport>())
                if (import.Namespace != "http://www.w3.org/XML/1998/namespace") import.SchemaLocation = FileOf(import.Namespace);
            var text = new StringWriter();
            using (var writer = XmlWriter.Create(text, new() { OmitXmlDeclaration = true, Indent = true })) schema.Write(writer);
            files[FileOf(schema.TargetNamespace)] = text.ToString();
        }
        return new() { ["files"] = files, ["entry"] = FileOf(root.Namespace), ["root"] = $"{{{root.Namespace}}}{root.Name}" };
    }

    static (List<XmlSchema>, XmlQualifiedName) OfXmlSerializer(Type type)
    {
        var schemas = new XmlSchemas();
        var mapping = new XmlReflectionImporter().ImportTypeMapping(type);
        new XmlSchemaExporter(schemas).ExportTypeMapping(mapping);
        return ([.. schemas.Cast<XmlSchema>()], new(mapping.XsdElementName, mapping.Namespace));
    }

    static (List<XmlSchema>, XmlQualifiedName) OfDataContract(Type type)
    {
        var exporter = new XsdDataContractExporter();
        exporter.Export(type);
        var schemas = exporter.Schemas.Schemas().Cast<XmlSchema>().Where(schema => schema.TargetNamespace != XmlSchema.Namespace);
        return ([.. schemas], exporter.GetRootElementName(type));
    }
}
