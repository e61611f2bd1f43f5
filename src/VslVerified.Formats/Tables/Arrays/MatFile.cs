using System.IO.Compression;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// The variables of a MAT-file of level 5, which MATLAB's versions 5 to 7 write: real arrays, also as fields of a structure.
/// </summary>
internal sealed class MatFile
{
    private const int HeaderBytes = 128;
    private const int MaxDepth = 4;

    // The types of element.
    private const uint MatrixElement = 14;
    private const uint CompressedElement = 15;

    // The classes of array, and one of its flags.
    private const int StructureClass = 2;
    private const int SparseClass = 5;
    private const int DoubleClass = 6;
    private const int LastIntegerClass = 15;
    private const int ObjectClass = 17;
    private const int ComplexFlag = 0x800;

    private readonly List<NumberArray> arrays = [];
    private readonly bool isBigEndian;

    /// <summary>The fields of a compressed structure can only be listed by unpacking it.</summary>
    private long bytesOfStructures;

    private MatFile(bool isBigEndian) => this.isBigEndian = isBigEndian;

    /// <summary>
    /// The header is free text that starts with "MATLAB", and ends with a version and the mark of the byte order.
    /// </summary>
    public static bool Recognises(Stream stream) => HeaderOf(stream) is var header
        && (header is [.., 0, 1 or 2, (byte)'I', (byte)'M'] or [.., 1 or 2, 0, (byte)'M', (byte)'I']
            || header.AsSpan().StartsWith("MATLAB 5.0 MAT-file"u8)
            || header.AsSpan().StartsWith("MATLAB 7.3 MAT-file"u8));

    public static NumberArray[] Read(Stream stream)
    {
        byte[] header = HeaderOf(stream);
        if (header.AsSpan().StartsWith("MATLAB 7.3"u8) || header is [.., 2, _, _] or [.., 2, 0, _, _])
        {
            throw new DataException("this is a MAT-file of version 7.3, which is HDF5 and is not read; "
                + "save it as version 7, as in save('out.mat', 't', 'x', 'rho', '-v7')");
        }

        if (header is not ([.., (byte)'I', (byte)'M'] or [.., (byte)'M', (byte)'I']))
            throw Unpacking.Damaged();
        var file = new MatFile(isBigEndian: header[^1] == 'I');
        for (long start = HeaderBytes, count = 0; start < stream.Length; count++)
            start = count < Unpacking.MaxArrays ? file.AddVariable(stream, start) : throw Unpacking.TooMany();
        return [.. file.arrays];
    }

    private static byte[] HeaderOf(Stream stream)
    {
        byte[] header = new byte[HeaderBytes];
        new StreamWindow(stream).ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return header;
    }

    /// <summary>Returns where the next variable starts.</summary>
    private long AddVariable(Stream stream, long start)
    {
        (uint type, long size) = new MatElements(new StreamWindow(stream, start, stream.Length - start), isBigEndian).Tag();
        if (type is not (MatrixElement or CompressedElement) || start + 8 + size > stream.Length)
            throw Unpacking.Damaged();
        Func<Stream> open = type == CompressedElement
            ? () => new ZLibStream(new StreamWindow(stream, start + 8, size), CompressionMode.Decompress)
            : () => new StreamWindow(stream, start, 8 + size);
        using Stream content = open();
        AddMatrix(new Variable(new MatElements(content, isBigEndian), open, type == CompressedElement), fieldName: null);
        return start + 8 + size;
    }

    /// <summary>Returns where the element ends.</summary>
    private long AddMatrix(Variable variable, string? fieldName)
    {
        MatElements elements = variable.Elements;
        (uint type, long size) = elements.Tag();
        long end = elements.Position + size;
        if (type == MatrixElement && size == 0)
            return end;
        long flags = type == MatrixElement && elements.Words() is [long first, _] ? first : throw Unpacking.Damaged();
        int kind = (int)(flags & 0xFF);
        long[] shape = kind == ObjectClass ? [] : elements.Words();
        string ownName = elements.Text();
        string name = fieldName ?? ownName;
        if (arrays.Count >= Unpacking.MaxArrays)
            throw Unpacking.TooMany();

        // MATLAB keeps the content of objects in a last variable without a name.
        if (name.Length == 0)
            return end;
        if (kind == StructureClass && shape.All(length => length == 1) && name.Count(letter => letter == '.') < MaxDepth)
            AddFields(variable, name, size);
        else if (Problem(kind, flags) is { } problem)
            arrays.Add(NumberArray.Unreadable(name, problem));
        else
            arrays.Add(RealArray(variable, name, shape, end));
        return end;
    }

    private static string? Problem(int kind, long flags) => kind switch
    {
        SparseClass => "it is sparse; save full() of it",
        ObjectClass => "it is a table or another object; save its columns as plain arrays, or use writetable",
        < DoubleClass or > LastIntegerClass => "it is text, a cell array or an array of structures; save a plain matrix",
        _ => (flags & ComplexFlag) != 0 ? NumberArray.IsComplex : null,
    };

    private void AddFields(Variable variable, string name, long size)
    {
        bytesOfStructures += variable.IsCompressed && !name.Contains('.', StringComparison.Ordinal) ? size : 0;
        if (variable.IsCompressed && bytesOfStructures > Unpacking.MaxBytes)
        {
            arrays.Add(NumberArray.Unreadable(name, Unpacking.TooLarge));
            return;
        }

        MatElements elements = variable.Elements;
        long limit = elements.Position + size;
        int nameLength = elements.Words() is [>= 0 and < 1024 and long length] ? (int)length : throw Unpacking.Damaged();
        long end = 0;
        foreach (char[] field in elements.Text().Chunk(Math.Max(nameLength, 1)))
        {
            elements.SkipTo(end <= limit ? Math.Max(end, elements.Position) : throw Unpacking.Damaged());
            end = AddMatrix(variable, $"{name}.{new string(field).Split('\0')[0]}");
        }
    }

    /// <summary>MATLAB stores whole numbers in the smallest type that holds them, whatever their class.</summary>
    private NumberArray RealArray(Variable variable, string name, long[] shape, long end)
    {
        (uint type, long size) = variable.Elements.Tag();
        (char kind, int bytes) = type switch
        {
            1 => ('i', 1),
            2 => ('u', 1),
            3 => ('i', 2),
            4 => ('u', 2),
            5 => ('i', 4),
            6 => ('u', 4),
            7 => ('f', 4),
            9 => ('f', 8),
            12 => ('i', 8),
            13 => ('u', 8),
            _ => throw Unpacking.Damaged(),
        };
        long start = variable.Elements.Position;
        if (shape.Aggregate((double)bytes, (product, length) => product * length) != size || start + size > end)
            throw Unpacking.Damaged();
        IEnumerable<Reading> values =
            new BinaryNumber(kind, bytes, isBigEndian).ReadAll(variable.Open, start, size / bytes, bytes);
        NumberArray array = NumberArray.Of(name, shape, isByColumn: true, values);
        return variable.IsCompressed ? Unpacking.Limited(array, size) : array;
    }

    /// <summary>A variable while it is listed, and the way to read it again from its start.</summary>
    private sealed record Variable(MatElements Elements, Func<Stream> Open, bool IsCompressed);
}
