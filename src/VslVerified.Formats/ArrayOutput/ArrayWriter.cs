using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>The kinds of file that arrays are written to.</summary>
internal enum ArrayFormat
{
    /// <summary>NumPy's archive, whose matrices are stored row after row.</summary>
    Npz,

    /// <summary>A MAT-file, whose matrices are stored column after column.</summary>
    Mat,
}

/// <summary>An array of doubles that a file will hold.</summary>
/// <param name="Name">A name that Python and MATLAB both allow.</param>
/// <param name="Lengths">None for a number, one for a vector, and rows and columns for a matrix.</param>
internal sealed record ArrayShape(string Name, params int[] Lengths)
{
    public long Bytes => Lengths.Aggregate((long)sizeof(double), (product, length) => product * length);

    /// <summary>Whether MATLAB gets a vector as a column. Those over time are, to line up with the matrices.</summary>
    public bool IsColumn { get; init; }
}

/// <summary>
/// Writes arrays of doubles without compression. Their shapes fix their places in the file, so they can be filled side by side,
/// and none has to be held in memory. Each must stay below 2 GiB, and all together below 4 GiB.
/// </summary>
internal abstract class ArrayWriter(Stream stream)
{
    /// <summary>Names a number that is 1 if each row of a matrix is one time, which a square one does not show.</summary>
    public const string RowsAreTimes = "rows_are_times";

    private readonly Dictionary<string, Room> rooms = [];

    protected Stream Stream => stream;

    /// <summary>The format that a file's name asks for, or null.</summary>
    public static ArrayFormat? FormatOf(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".NPZ" => ArrayFormat.Npz,
        ".MAT" => ArrayFormat.Mat,
        _ => null,
    };

    /// <param name="stream">It is empty, and it can seek.</param>
    /// <param name="format">The kind of file.</param>
    /// <param name="shapes">All of its arrays.</param>
    public static ArrayWriter Start(Stream stream, ArrayFormat format, ArrayShape[] shapes) =>
        format == ArrayFormat.Npz ? new NpzWriter(stream, shapes) : new MatWriter(stream, shapes);

    /// <summary>The double that a time or position reads as, where it is printed. The value is not negative.</summary>
    public static double Nearest(Rational value)
    {
        // The quotient has 62 or 63 bits. Its last bit says whether a remainder was dropped, so it rounds as the value does.
        int shift = (int)(62 + value.Denominator.GetBitLength() - value.Numerator.GetBitLength());
        (BigInteger whole, BigInteger rest) =
            BigInteger.DivRem(value.Numerator << Math.Max(shift, 0), value.Denominator << Math.Max(-shift, 0));
        double nearest = Math.ScaleB((long)whole | (rest.IsZero ? 0L : 1L), -shift);

        // Scaling rounds a second time below the normal range.
        return nearest < Rounding.Tiny ? double.Parse(value.ToString(), CultureInfo.InvariantCulture) : nearest;
    }

    /// <summary>Adds the next values of an array, in the order of the format.</summary>
    public void Append(string name, params ReadOnlySpan<double> values)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        Room room = rooms[name];
        if (room.Next + bytes.Length > room.End)
            throw new InvalidOperationException($"The array {name} is given too many values.");
        stream.Position = room.Next;
        stream.Write(bytes);
        rooms[name] = room with { Next = room.Next + bytes.Length };
        Appended(name, bytes);
    }

    /// <summary>Completes the file, once every array is full.</summary>
    public void Finish()
    {
        if (rooms.Values.Any(room => room.Next != room.End))
            throw new InvalidOperationException("An array is given too few values.");
        WriteHeaders();
    }

    /// <summary>Says where the values of an array start, and returns where they end.</summary>
    protected long Reserve(ArrayShape shape, long start)
    {
        if (!BitConverter.IsLittleEndian)
            throw new IOException("arrays are written only on little-endian processors; write CSV");
        rooms.Add(shape.Name, new Room(start, start + shape.Bytes));
        return start + shape.Bytes;
    }

    protected virtual void Appended(string name, ReadOnlySpan<byte> bytes)
    {
    }

    /// <summary>Writes all that is not a value of an array.</summary>
    protected abstract void WriteHeaders();

    private sealed record Room(long Next, long End);
}
