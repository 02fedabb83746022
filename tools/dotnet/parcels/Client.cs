using System.Text.Json;
using System.Text.Json.Nodes;

namespace Parcels;

/// <summary>Calls an endpoint with WCF's own client, and prints one line of JSON for each call.</summary>
static class Client
{
    // Numbers are printed as strings, because JSON.parse would round the long ones.
    static readonly JsonSerializerOptions Printing = new()
    {
        NumberHandling = JsonNumberHandling.WriteAsString,
        Converters = { new JsonStringEnumConverter() },
    };

    record Operations(
        Func<string, Parcel> GetParcel,
        Func<int, List<Parcel>> ListParcels,
        Func<UpdateParcelRequest, UpdateParcelResponse> UpdateParcel);

    public static void Run(Uri url, string serializer, string protocol, JsonArray calls)
    {
        foreach (var call in calls)
        {
            // A failure can leave a channel faulted, so each call has its own.
            var operations = Connect(url, serializer, protocol);
            Console.WriteLine(JsonSerializer.Serialize(Outcome(operations, call!), Printing));
        }
    }

    static Operations Connect(Uri url, string serializer, string protocol)
    {
        T Channel<T>() => new ChannelFactory<T>(Bindings.ByProtocol[protocol], new EndpointAddress(url)).CreateChannel();
        if (serializer == "datacontract")
        {
            var channel = Channel<IParcelService>();
            return new(channel.GetParcel, channel.ListParcels, channel.UpdateParcel);
        }
        var xmlChannel = Channel<IParcelXmlService>();
        return new(xmlChannel.GetParcel, xmlChannel.ListParcels, xmlChannel.UpdateParcel);
    }

    static object Outcome(Operations operations, JsonNode call)
    {
        try
        {
            return new { value = Invoke(operations, call) };
        }
        // WCF reports an answer that it cannot read with an internal subclass of FaultException.
        catch (FaultException fault) when (fault.GetType().IsPublic)
        {
            var detail = (fault as FaultException<ParcelFault>)?.Detail;
            return new { fault = new { code = fault.Code.Name, reason = fault.Message, detail } };
        }
        catch (Exception error)
        {
            return new { error = $"{error.GetType().Name}: {error.GetBaseException().Message}" };
        }
    }

    static object Invoke(Operations operations, JsonNode call) => (string?)call["operation"] switch
    {
        "GetParcel" => operations.GetParcel((string)call["trackingCode"]!),
        "ListParcels" => operations.ListParcels((int)call["count"]!),
        "UpdateParcel" => operations.UpdateParcel(new()
        {
            Trace = call["trace"].Deserialize<Trace>()!,
            Parcel = ParcelService.Sample((string)call["trackingCode"]!),
        }),
        var other => throw new ArgumentException($"The service has no operation {other}."),
    };
}
