// A parcel service in two versions, and a WCF client for it. tests/parcels/service.ts runs both.
using System.Text.Json.Nodes;
using Parcels;

switch (args)
{
    case ["serve", .. var flags]:
        Server.Run(enumsAsText: flags.Contains("--enums-as-text"), polymorphic: flags.Contains("--polymorphic"));
        return 0;
    case ["call", var url, var serializer, var protocol, var calls]:
        Client.Run(new Uri(url), serializer, protocol, JsonNode.Parse(calls)!.AsArray());
        return 0;
    default:
        Console.Error.WriteLine("Usage: serve [--enums-as-text] [--polymorphic] | call URL SERIALIZER PROTOCOL CALLS");
        return 2;
}
