using System.Diagnostics;
using System.Text.Json;
using System.Xml;
using Reference.Orders.V1;

namespace Reference;

[XmlRoot(Namespace = Order.Namespace)]
public class Batch
{
    [XmlElement("Order")] public List<Order> Orders { get; set; }
}

/// <summary>Times XmlSerializer on one v1 order or a batch of them, from and to a string.</summary>
static class Bench
{
    // Tiered compilation recompiles a method in the background, in two stages, after 30 calls each.
    static readonly TimeSpan LeastWarmUp = TimeSpan.FromSeconds(2);

    public static void Run(string document, TimeSpan duration)
    {
        using var peek = XmlReader.Create(new StringReader(document));
        peek.MoveToContent();
        var serializer = new XmlSerializer(peek.LocalName == nameof(Batch) ? typeof(Batch) : typeof(Order));
        object Read() => serializer.Deserialize(new StringReader(document));
        var value = Read();
        object Write()
        {
            var text = new StringWriter();
            using (var writer = XmlWriter.Create(text)) serializer.Serialize(writer, value);
            return text.ToString();
        }
        Console.WriteLine(JsonSerializer.Serialize(new { readMs = Warmed(Read, duration), writeMs = Warmed(Write, duration) }));
    }

    static double Warmed(Func<object> operation, TimeSpan duration)
    {
        Median(operation, duration > LeastWarmUp ? duration : LeastWarmUp);
        GC.Collect();
        return Median(operation, duration);
    }

    static double Median(Func<object> operation, TimeSpan duration)
    {
        var times = new List<long>();
        var began = Stopwatch.GetTimestamp();
        while (times.Count < 5 || Stopwatch.GetElapsedTime(began) < duration)
        {
            var start = Stopwatch.GetTimestamp();
            GC.KeepAlive(operation());
            times.Add(Stopwatch.GetTimestamp() - start);
        }
        times.Sort();
        return times[times.Count / 2] * 1000.0 / Stopwatch.Frequency;
    }
}
