using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace VslVerified.Formats.Report;

/// <summary>OxyPlot stores the pixels of a PNG uncompressed, which would make up most of a page.</summary>
internal static class Png
{
    private const int SignatureLength = 8;

    /// <summary>The length, the type and the checksum of a chunk each take this many bytes.</summary>
    private const int FieldLength = 4;

    /// <summary>The same image, compressed. It must have one IDAT chunk, as those of OxyPlot do.</summary>
    public static byte[] Compressed(byte[] png)
    {
        int start = SignatureLength;
        while (!png.AsSpan(start + FieldLength).StartsWith("IDAT"u8))
            start = EndOfChunk(png, start);
        int end = EndOfChunk(png, start);
        byte[] pixels = Recompressed(png[(start + (2 * FieldLength))..(end - FieldLength)]);
        byte[] checkedPart = [.. "IDAT"u8, .. pixels];
        byte[] chunk = [.. BigEndian((uint)pixels.Length), .. checkedPart, .. BigEndian(Crc32.HashToUInt32(checkedPart))];
        return [.. png[..start], .. chunk, .. png[end..]];
    }

    private static int EndOfChunk(byte[] png, int start) =>
        start + (3 * FieldLength) + BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(start));

    private static byte[] Recompressed(byte[] stored)
    {
        using var source = new ZLibStream(new MemoryStream(stored), CompressionMode.Decompress);
        using var result = new MemoryStream();
        using (var target = new ZLibStream(result, CompressionLevel.Optimal, leaveOpen: true))
            source.CopyTo(target);
        return result.ToArray();
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[FieldLength];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
