namespace Parcels;

[MessageContract(WrapperName = "UpdateParcelRequest", WrapperNamespace = Ns.Service)]
public class UpdateParcelRequest
{
    [MessageHeader(Namespace = Ns.Service)] public Trace Trace { get; set; }
    [MessageBodyMember(Namespace = Ns.Service)] public Parcel Parcel { get; set; }
}

[MessageContract(WrapperName = "UpdateParcelResponse", WrapperNamespace = Ns.Service)]
public class UpdateParcelResponse
{
    [MessageHeader(Namespace = Ns.Service)] public Trace Trace { get; set; }
    [MessageBodyMember(Namespace = Ns.Service)] public ParcelStatus Status { get; set; }
}

[ServiceContract(Name = "IParcelService", Namespace = Ns.Service)]
public interface IParcelService
{
    [OperationContract, FaultContract(typeof(ParcelFault))] Parcel GetParcel(string trackingCode);
    [OperationContract] List<Parcel> ListParcels(int count);
    [OperationContract] UpdateParcelResponse UpdateParcel(UpdateParcelRequest request);
}

[ServiceContract(Name = "IParcelXmlService", Namespace = Ns.Service), XmlSerializerFormat(SupportFaults = true)]
public interface IParcelXmlService
{
    [OperationContract, FaultContract(typeof(ParcelFault))] Parcel GetParcel(string trackingCode);
    [OperationContract] List<Parcel> ListParcels(int count);
    [OperationContract] UpdateParcelResponse UpdateParcel(UpdateParcelRequest request);
}
