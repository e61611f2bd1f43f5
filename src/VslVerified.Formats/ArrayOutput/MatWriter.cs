using System.Text;

namespace VslVerified.Formats;

/// <summary>A MAT-file of level 5, with a real matrix of doubles for each array. <see cref="MatFile"/> reads the same.</summary>
internal sealed class MatWriter : ArrayWriter
{
    private const int TextBytes = 116;
    private const int TagBytes = 8;

    // The types of element, and the class of array.
    private const int Int8Element = 1;
    private const int Int32Element = 5;
    private const int UInt32Element = 6;
    private const int DoubleElement = 9;
    private const int MatrixElement = 14;
    private const int DoubleClass = 6;

    private readonly List<(long Start, byte[] Bytes)> headers = [];

    public MatWriter(Stream stream, ArrayShape[] shapes)
        : base(stream)
    {
        byte[] text = Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by vsl".PadRight(TextBytes));
        byte[] noSubsystem = new byte[8];
        byte[] versionAndByteOrder = [0, 1, .. "IM"u8];
        byte[] fileHeader = [.. text, .. noSubsystem, .. versionAndByteOrder];
        headers.Add((0, fileHeader));
        long end = fileHeader.Length;
        foreach (ArrayShape shape in shapes)
        {
            byte[] header = HeaderOf(shape);
            headers.Add((end, header));
            end = Reserve(shape, end + header.Length);
        }
    }

    protected override void WriteHeaders()
    {
        foreach ((long start, byte[] bytes) in headers)
        {
            Stream.Position = start;
            Stream.Write(bytes);
        }
    }

    /// <summary>All of a variable up to its values.</summary>
    private static byte[] HeaderOf(ArrayShape shape)
    {
        int[] dimensions = shape.Lengths switch
        {
            [] => [1, 1],
            [int length] => shape.IsColumn ? [length, 1] : [1, length],
            _ => shape.Lengths,
        };
        byte[] description =
        [
            .. Element(UInt32Element, Words(DoubleClass, 0)),
            .. Element(Int32Element, Words(dimensions)),
            .. Element(Int8Element, Encoding.ASCII.GetBytes(shape.Name)),
        ];
        int size = checked((int)(description.Length + TagBytes + shape.Bytes));
        return [.. Words(MatrixElement, size), .. description, .. Words(DoubleElement, (int)shape.Bytes)];
    }

    /// <summary>A tag, the content, and zeros up to a multiple of 8 bytes.</summary>
    private static byte[] Element(int type, byte[] content) =>
        [.. Words(type, content.Length), .. content, .. new byte[(8 - (content.Length % 8)) % 8]];

    private static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];
}
