using System.Text;
using System.Text.Json.Nodes;

namespace Reference;

/// <summary>Answers each line of JSON on standard input with one on standard output. See tests/dotnet/session.ts.</summary>
static class Server
{
    public static void Run()
    {
        var utf8 = new UTF8Encoding(false);
        using var input = new StreamReader(Console.OpenStandardInput(), utf8);
        using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
        while (input.ReadLine() is { } line) output.WriteLine(Answer(JsonNode.Parse(line)!).ToJsonString());
    }

    // A mistake in a request ends the program. Only what a serializer throws is an answer.
    static JsonObject Answer(JsonNode request)
    {
        var name = (string)request["serializer"];
        var serializer = Serializers.ByName[name];
        if (request["names"] is JsonArray names) return WireNames.Of(name, [.. names.Select(each => (string)each)]);

        var type = Type.GetType($"Reference.{request["type"]}", throwOnError: true)!;
        // A class that stands for a root array only names the type, which has no name of its own.
        var root = type.BaseType is { Name: "RootOf`1" } alias ? alias.GenericTypeArguments[0] : type;
        if ((bool?)request["schemas"] == true) return Schemas.Of(name, root);
        if ((string)request["document"] is { } document)
            return Attempt(() => new() { ["dump"] = Dump.Of(serializer.Read(root, document), root) });

        var value = (string)request["sample"] is { } sample
            ? type.GetProperty(sample)!.GetValue(null)
            : new Seeded((int)request["seed"], name, (bool?)request["full"] ?? false).Next(root);
        return Attempt(() => new()
        {
            ["document"] = serializer.Write(root, value, (bool?)request["indent"] ?? false),
            ["dump"] = Dump.Of(value, root),
        });
    }

    static JsonObject Attempt(Func<JsonObject> action)
    {
        try
        {
            return action();
        }
        catch (Exception thrown)
        {
            var causes = new List<string>();
            for (var cause = thrown; cause != null; cause = cause.InnerException)
                causes.Add($"{cause.GetType().Name}: {cause.Message}");
            return new() { ["error"] = string.Join(" ", causes) };
        }
    }
}

public abstract class RootOf<T>;
