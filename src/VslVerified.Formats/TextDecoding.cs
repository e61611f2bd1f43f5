using System.Text;
using System.Text.Unicode;

namespace VslVerified.Formats;

/// <summary>The one place where bytes become text.</summary>
internal static class TextDecoding
{
    /// <summary>
    /// A byte-order mark decides. Without one, zeros in every other byte mean UTF-16, and bytes that are not UTF-8 are read
    /// as Latin-1. Numbers and keys are ASCII, so that last guess can only affect a label.
    /// </summary>
    public static string Decode(byte[] bytes)
    {
        Encoding fallback = bytes switch
        {
            [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
        };
        using var reader = new StreamReader(new MemoryStream(bytes), fallback, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().TrimStart('\uFEFF').TrimEnd('\u001A');
    }
}
