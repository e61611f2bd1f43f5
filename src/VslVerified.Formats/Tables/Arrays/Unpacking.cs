using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>Reads bytes that may be compressed, within limits that are checked before anything large is unpacked.</summary>
internal static class Unpacking
{
    /// <summary>For one array. Ten million rows of six doubles fit.</summary>
    public const long MaxBytes = 512L << 20;

    public const int MaxArrays = 10_000;

    public const string TooLarge = "it unpacks to more than 512 MiB or 67 million numbers, the limit for a compressed array; "
        + "save fewer times, or save it without compression";

    public static DataException Damaged() => new("the file is damaged or cut short; write it again");

    public static DataException TooMany() =>
        new($"the file holds more than {MaxArrays} arrays or parts; save only t, x, rho and u");

    public static NumberArray Limited(NumberArray array, long unpackedBytes) =>
        unpackedBytes > MaxBytes || array.Count > MaxBytes / sizeof(double) ? array with { Problem = TooLarge } : array;

    /// <summary>The runtime's readers of zip and zlib have several ways to say that data is damaged.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged();
        }
    }

    public static void Fill(Stream stream, byte[] buffer, int count) =>
        Guard(() => stream.ReadAtLeast(buffer.AsSpan(0, count), count));

    public static byte[] Take(Stream stream, int count)
    {
        byte[] bytes = new byte[count];
        Fill(stream, bytes, count);
        return bytes;
    }

    public static void Skip(Stream stream, long count)
    {
        if (stream is StreamWindow)
        {
            stream.Position += count;
            return;
        }

        byte[] block = new byte[Math.Min(count, 1 << 16)];
        for (; count > 0; count -= block.Length)
            Fill(stream, block, (int)Math.Min(count, block.Length));
    }
}
