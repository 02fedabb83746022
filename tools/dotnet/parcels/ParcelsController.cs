using Microsoft.AspNetCore.Mvc;

namespace Parcels;

/// <summary>The same operations as JSON over HTTP.</summary>
[ApiController, Route("parcels"), Produces("application/json")]
public class ParcelsController : ControllerBase
{
    readonly ParcelService service = new();

    // The parameters `traceId` and `status` are there to give the OpenAPI documents a header and an enum in a query.
    [HttpGet("{trackingCode}", Name = "GetParcel")]
    [ProducesResponseType<Parcel>(200), ProducesResponseType<ParcelFault>(404)]
    public IActionResult GetParcel(string trackingCode, [FromHeader(Name = "X-Trace-Id")] string? traceId)
    {
        try
        {
            return Ok(service.GetParcel(trackingCode));
        }
        catch (FaultException<ParcelFault> fault)
        {
            return NotFound(fault.Detail);
        }
    }

    [HttpGet(Name = "ListParcels")]
    public List<Parcel> ListParcels(int count, ParcelStatus? status) => service.ListParcels(count);

    [HttpPut(Name = "UpdateParcel")]
    public Parcel UpdateParcel(Parcel parcel) => parcel;
}
