using System.ServiceModel.Channels;
using System.Text;

namespace Parcels;

static class Bindings
{
    const int MaxMessageBytes = 1 << 24;

    /// <summary>The WCF binding of each SOAP protocol, under the name that ends its endpoint's path.</summary>
    public static readonly Dictionary<string, Binding> ByProtocol = new()
    {
        ["soap11"] = new BasicHttpBinding { MaxReceivedMessageSize = MaxMessageBytes },
        ["soap12"] = new CustomBinding(
            new TextMessageEncodingBindingElement(
                MessageVersion.CreateVersion(EnvelopeVersion.Soap12, AddressingVersion.None), Encoding.UTF8),
            new HttpTransportBindingElement { MaxReceivedMessageSize = MaxMessageBytes }),
        ["soap12-wsa"] = new WSHttpBinding(SecurityMode.None) { MaxReceivedMessageSize = MaxMessageBytes },
    };
}
