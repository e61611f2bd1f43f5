using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>A file of numbers, known by its content and never by its name. It is either one text table or some arrays.</summary>
/// <param name="Format">What it is, for people.</param>
/// <param name="Text">The table, or null.</param>
/// <param name="Arrays">The arrays, which are read only when they are used.</param>
internal sealed record TableFile(string Format, Stream? Text, NumberArray[] Arrays)
{
    public const string Formats = "save it as text (CSV), .xlsx, .mat, .npy or .npz";

    /// <param name="stream">It can seek.</param>
    /// <param name="sheet">The sheet to take from a workbook.</param>
    /// <exception cref="DataException">The format is not read, or the file is damaged.</exception>
    public static TableFile Open(Stream stream, string? sheet = null)
    {
        byte[] start = new byte[16];
        new StreamWindow(stream).ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start.AsSpan().StartsWith("PK\u0003\u0004"u8) || start.AsSpan().StartsWith("PK\u0005\u0006"u8))
            return ZipContents.Open(stream, sheet);
        if (start is [0x93, (byte)'N', (byte)'U', ..])
            return new("a NumPy array", null, NpyFile.Read("", () => new StreamWindow(stream), stream.Length));
        if (MatFile.Recognises(stream))
            return new("a MAT-file", null, MatFile.Read(stream));
        if (Foreign(start) is { } problem)
            throw new DataException(problem);
        return OctaveText.Recognises(stream)
            ? new("Octave's text format", null, OctaveText.Read(stream))
            : new("text", stream, []);
    }

    private static string? Foreign(ReadOnlySpan<byte> start) => start switch
    {
        [0x1F, 0x8B, ..] or [0xFD, (byte)'7', (byte)'z', ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
            "this is compressed; unpack it first",
        _ when start.StartsWith("BZh"u8) && start[4..].StartsWith("1AY"u8) => "this is compressed; unpack it first",
        _ when start[1..].StartsWith("HDF"u8) => $"this is an HDF5 file, which is not read; {Formats}",
        _ when start.StartsWith("Octave-1-"u8) => "this is Octave's binary format, which is not read; use save -v7 or save -text",
        _ when start.StartsWith("PAR1"u8) => "this is a Parquet file, which is not read; write it with to_csv",
        [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5, ..] => $"this is a NetCDF file, which is not read; {Formats}",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "this is an .xls or an encrypted workbook; save it as a plain .xlsx or as CSV",
        [0x80, >= 2 and <= 5, ..] => "this is a pickled Python object, which is never loaded; save the arrays with numpy.savez",
        _ => null,
    };
}
