using System.Buffers;
using System.Text;
using System.Text.Json;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Streams a JSON result. Bounds are numbers rounded outward, and null stands for no bound or no value.</summary>
internal sealed class JsonOutput : IDisposable
{
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly TextWriter output;

    public JsonOutput(TextWriter output)
    {
        this.output = output;
        Writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        Writer.WriteStartObject();
    }

    public Utf8JsonWriter Writer { get; }

    public void Exact(string name, Rational value) => Raw(name, value.ToString());

    public void Approximate(string name, double value) => Raw(name, Number(value, DecimalText.Nearest));

    public void Approximate(string name, IEnumerable<double> values) => Raw(name, List(values));

    public void Approximate(string name, IEnumerable<IEnumerable<double>> rows) =>
        Raw(name, $"[{string.Join(", ", rows.Select(List))}]");

    public void UpperBound(string name, double value) => Raw(name, Number(value, DecimalText.Above));

    /// <summary>Writes <c>name: [lo, hi]</c>.</summary>
    public void Bounds(string name, Interval? value) =>
        Raw(name, value is { IsDefined: true } bounds
            ? $"[{Number(bounds.Lo, DecimalText.Below)}, {Number(bounds.Hi, DecimalText.Above)}]"
            : "null");

    /// <summary>Writes <c>name</c>, <c>name_lo</c> and <c>name_hi</c>, as in CSV.</summary>
    public void Columns(string name, Interval value)
    {
        Approximate(name, value.Midpoint);
        Raw(name + "_lo", Number(value.Lo, DecimalText.Below));
        UpperBound(name + "_hi", value.Hi);
    }

    /// <summary>Writes a list of objects, and passes text on as it goes.</summary>
    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        Writer.WriteStartArray(name);
        foreach (T item in items)
        {
            Writer.WriteStartObject();
            writeMembers(item);
            Writer.WriteEndObject();
            Drain();
        }

        Writer.WriteEndArray();
    }

    /// <summary>Closes the document. One that is only disposed stays visibly incomplete.</summary>
    public void Finish()
    {
        Writer.WriteEndObject();
        Drain();
        output.Write('\n');
    }

    public void Dispose() => Writer.Dispose();

    private static string Number(double value, Func<double, string> print) => double.IsFinite(value) ? print(value) : "null";

    private static string List(IEnumerable<double> values) =>
        $"[{string.Join(", ", values.Select(value => Number(value, DecimalText.Nearest)))}]";

    private void Raw(string name, string json)
    {
        Writer.WritePropertyName(name);
        Writer.WriteRawValue(json, skipInputValidation: true);
    }

    private void Drain()
    {
        Writer.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }
}
