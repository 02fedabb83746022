using System.Text;
using System.Xml;
using SoapCore;

namespace Parcels;

/// <summary>Serves SOAP, REST and the OpenAPI documents on a free loopback port, and prints the address.</summary>
static class Server
{
    public static void Run(bool enumsAsText, bool polymorphic)
    {
        var builder = WebApplication.CreateBuilder();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.SetMinimumLevel(LogLevel.Warning);
        AddServices(builder.Services, enumsAsText, polymorphic);

        var app = builder.Build();
        UseSoapEndpoints(app);
        app.UseSwagger(options => options.RouteTemplate = "swashbuckle/{documentName}.json");
        app.UseOpenApi(options => (options.DocumentName, options.Path) = ("nswag", "/nswag/v1.json"));
        app.MapOpenApi("/microsoft/{documentName}.json");
        app.MapControllers();
        app.Lifetime.ApplicationStarted.Register(() => Console.WriteLine($"Listening on {app.Urls.Single()}"));
        app.Run();
    }

    static void AddServices(IServiceCollection services, bool enumsAsText, bool polymorphic)
    {
        services.AddSoapCore();
        services.AddSingleton<IParcelService, ParcelService>();
        services.AddSingleton<IParcelXmlService, ParcelService>();
        var controllers = services.AddControllers();
        if (enumsAsText)
        {
            var converter = new JsonStringEnumConverter();
            controllers.AddJsonOptions(options => options.JsonSerializerOptions.Converters.Add(converter));
            // Microsoft.AspNetCore.OpenApi reads these options, and not those of the controllers.
            services.ConfigureHttpJsonOptions(options => options.SerializerOptions.Converters.Add(converter));
        }
        services.AddSwaggerGen(options =>
        {
            if (!polymorphic) return;
            options.UseOneOfForPolymorphism();
            options.UseAllOfForInheritance();
            options.UseAllOfToExtendReferenceSchemas();
            options.SupportNonNullableReferenceTypes();
        });
        services.AddOpenApi();
        services.AddOpenApiDocument(options => options.DocumentName = "nswag");
    }

    static void UseSoapEndpoints(IApplicationBuilder app)
    {
        foreach (var (protocol, binding) in Bindings.ByProtocol)
        {
            SoapEncoderOptions Encoder() => new()
            {
                MessageVersion = binding.MessageVersion,
                WriteEncoding = new UTF8Encoding(false),
                ReaderQuotas = XmlDictionaryReaderQuotas.Max,
            };
            app.UseSoapEndpoint<IParcelService>(
                $"/datacontract/{protocol}", Encoder(), SoapSerializer.DataContractSerializer, indentXml: false);
            app.UseSoapEndpoint<IParcelXmlService>(
                $"/xmlserializer/{protocol}", Encoder(), SoapSerializer.XmlSerializer, indentXml: false);
        }
    }
}
