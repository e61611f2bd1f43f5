using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace VslVerified.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    private const int BlockSize = 1 << 16;

    public static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Guess(bytes, isWhole: true));
        return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A');
    }

    /// <summary>
    /// Reads a stream that can seek from its start, in the encoding that its first block shows. Each reader has its own position.
    /// </summary>
    public static StreamReader Open(Stream source)
    {
        var stream = new StreamWindow(source);
        byte[] start = new byte[Math.Min(BlockSize, stream.Length)];
        int count = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        Encoding fallback = Guess(start.AsSpan(0, count), isWhole: count < BlockSize);
        return new StreamReader(stream, fallback, detectEncodingFromByteOrderMarks: true, Math.Max(count, 128));
    }

    /// <summary>
    /// A byte-order mark overrides this. Zeros in every other byte mean UTF-16, and bytes that are not UTF-8 are read as
    /// Latin-1. Numbers and keys are ASCII, so that last guess can only affect a label.
    /// </summary>
    private static Encoding Guess(ReadOnlySpan<byte> bytes, bool isWhole) => bytes switch
    {
        [not 0, 0, _, 0, ..] or [0xC1, 0x03, _, 0, ..] => Encoding.Unicode,
        [0, not 0, 0, ..] or [0x03, 0xC1, 0, ..] => Encoding.BigEndianUnicode,
        _ => Utf8.ToUtf16(bytes, new char[bytes.Length], out _, out _, false, isWhole) == OperationStatus.InvalidData
            ? Encoding.Latin1
            : Encoding.UTF8,
    };
}
