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

    public void Approximate(string name, double value) => Raw(name, Number(value));

    public void Approximate(string name, IEnumerable<double> values) => Raw(name, List(values));

    public void Approximate(string name, IEnumerable<IEnumerable<double>> rows) =>
        Raw(name, $"[{string.Join(", ", rows.Select(List))}]");

    public void UpperBound(string name, double value) => Raw(name, End(DecimalText.UpperBound(value)));

    /// <summary>Writes <c>name: [lo, hi]</c>.</summary>
    public void Bounds(string name, Interval? value)
    {
        PrintedBounds? printed = DecimalText.Bounds(value ?? Interval.Undefined);
        Raw(name, printed is { } bounds ? $"[{End(bounds.Lo)}, {End(bounds.Hi)}]" : "null");
    }

    /// <summary>Writes <c>name</c>, <c>name_lo</c> and <c>name_hi</c>, as in CSV.</summary>
    public void Columns(string name, Interval value)
    {
        PrintedBounds? bounds = DecimalText.Bounds(value);
        Approximate(name, DecimalText.Middle(value) ?? double.NaN);
        Raw(name + "_lo", End(bounds?.Lo));
        Raw(name + "_hi", End(bounds?.Hi));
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

    private static string Number(double value) => double.IsFinite(value) ? DecimalText.Nearest(value) : "null";

    /// <summary>JSON has no infinity.</summary>
    private static string End(string? bound) => bound is null or "inf" or "-inf" ? "null" : bound;

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Number))}]";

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
