using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// A NumPy .npy file of floats with one or two dimensions, or of records with named floats. Nothing in it is run.
/// </summary>
internal sealed partial class NpyArray
{
    private const int MaxHeaderBytes = 1 << 16;

    private readonly Stream stream;
    private readonly long start;
    private readonly int size;
    private readonly bool isBigEndian;
    private readonly byte[] block = new byte[8 * BlockLength];

    public NpyArray(Stream stream)
    {
        this.stream = stream;
        string header = ReadHeader(stream);
        start = stream.Position;
        string[] types = [.. Type().Matches(header).Select(match => match.Groups[1].Value).Distinct()];
        if (types is not [['<' or '>', 'f', '4' or '8'] type])
            throw new DataException("the array does not hold float64 or float32 alone; convert it with astype(float)");
        (size, isBigEndian) = (type[2] - '0', type[0] == '>');
        Names = Field().Matches(header) is { Count: > 0 } fields ? [.. fields.Select(match => match.Groups[1].Value)] : null;
        if (Shape().Match(header) is not { Success: true } shape || (Names is not null && shape.Groups[2].Success))
            throw new DataException("the array is not a table or a matrix; save one with one or two dimensions");
        (Rows, Columns) = (Count(shape.Groups[1]), Names?.Length ?? Count(shape.Groups[2]));
        IsByColumn = Names is null && ColumnOrder().IsMatch(header);
        if ((double)Rows * Columns * size != stream.Length - start)
            throw new DataException(
                $"the file does not hold one array of {Rows} by {Columns}; it may be cut short, so write it again");

        static long Count(Group digits) => digits.Success ? long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 1;
    }

    /// <summary>The most numbers that one call reads.</summary>
    public static int BlockLength => 1 << 14;

    public long Rows { get; }

    public long Columns { get; }

    /// <summary>Whether it is stored in Fortran's order.</summary>
    public bool IsByColumn { get; }

    public string[]? Names { get; }

    /// <summary>Fills the span with the numbers from this one on, in the order that they are stored.</summary>
    public void Read(long index, Span<Reading> values)
    {
        stream.Position = start + (index * size);
        stream.ReadExactly(block, 0, values.Length * size);
        for (int i = 0; i < values.Length; i++)
        {
            Span<byte> bytes = block.AsSpan(i * size, size);
            if (isBigEndian)
                bytes.Reverse();
            values[i] = size == 8
                ? Reading.Of(BinaryPrimitives.ReadDoubleLittleEndian(bytes) + 0.0)
                : new Reading(BinaryPrimitives.ReadSingleLittleEndian(bytes) + 0.0, Precision.OfSingle);
        }
    }

    private static string ReadHeader(Stream stream)
    {
        byte[] lead = new byte[12];
        stream.Position = 0;
        stream.ReadAtLeast(lead, lead.Length, throwOnEndOfStream: false);
        (int offset, long length) = lead[6] == 1
            ? (10, BinaryPrimitives.ReadUInt16LittleEndian(lead.AsSpan(8)))
            : (12, BinaryPrimitives.ReadUInt32LittleEndian(lead.AsSpan(8)));
        if (lead[6] is < 1 or > 3 || length > MaxHeaderBytes || offset + length > stream.Length)
            throw new DataException("the header of the .npy file is damaged or cut short; write it again with numpy.save");
        byte[] header = new byte[length];
        stream.Position = offset;
        stream.ReadExactly(header);
        return Encoding.UTF8.GetString(header);
    }

    [GeneratedRegex(@"'([<>|=][A-Za-z][^']{0,20})'")]
    private static partial Regex Type();

    [GeneratedRegex(@"\('([^']{0,200})', *'[<>]f[48]'\)")]
    private static partial Regex Field();

    [GeneratedRegex(@"'shape': *\(([0-9]{1,15})L?, *(?:([0-9]{1,15})L?,? *)?\)")]
    private static partial Regex Shape();

    [GeneratedRegex("'fortran_order': *True")]
    private static partial Regex ColumnOrder();
}
