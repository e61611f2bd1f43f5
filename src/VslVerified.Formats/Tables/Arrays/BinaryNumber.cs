using System.Buffers.Binary;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>How a number is stored.</summary>
/// <param name="Kind">As in NumPy: f for floating point, i for a signed integer and u for an unsigned one.</param>
/// <param name="Size">In bytes.</param>
/// <param name="IsBigEndian">Whether the highest byte is first.</param>
internal readonly record struct BinaryNumber(char Kind, int Size, bool IsBigEndian)
{
    private const int BlockBytes = 1 << 16;

    public bool IsSupported => Kind == 'f' ? Size is 2 or 4 or 8 : Kind is 'i' or 'u' && Size is 1 or 2 or 4 or 8;

    /// <summary>
    /// Reads <paramref name="count"/> numbers from <paramref name="start"/> on, <paramref name="stride"/> bytes apart.
    /// </summary>
    public IEnumerable<Reading> ReadAll(Func<Stream> open, long start, long count, int stride)
    {
        using Stream stream = open();
        Unpacking.Skip(stream, start);
        int perBlock = Math.Max(1, BlockBytes / stride);
        byte[] block = new byte[perBlock * stride];
        for (long left = count; left > 0; left -= perBlock)
        {
            int numbers = (int)Math.Min(left, perBlock);
            int gapAtEnd = numbers == left ? stride - Size : 0;
            Unpacking.Fill(stream, block, (numbers * stride) - gapAtEnd);
            for (int i = 0; i < numbers; i++)
                yield return Decode(block.AsSpan(i * stride, Size));
        }
    }

    /// <summary>Adding 0.0 turns −0 into 0.</summary>
    private Reading Decode(Span<byte> bytes)
    {
        if (IsBigEndian)
            bytes.Reverse();
        return (Kind, Size) switch
        {
            ('f', 8) => Reading.Of(BinaryPrimitives.ReadDoubleLittleEndian(bytes) + 0.0),
            ('f', 4) => new(BinaryPrimitives.ReadSingleLittleEndian(bytes) + 0.0, Precision.OfSingle),
            ('f', _) => new((double)BinaryPrimitives.ReadHalfLittleEndian(bytes) + 0.0, Precision.OfHalf),
            _ => Reading.Of(Integer(bytes)),
        };
    }

    private double Integer(ReadOnlySpan<byte> bytes)
    {
        Span<byte> wide = stackalloc byte[sizeof(long)];
        bool isNegative = Kind == 'i' && bytes[^1] >= 0x80;
        wide.Fill(isNegative ? byte.MaxValue : byte.MinValue);
        bytes.CopyTo(wide);
        return isNegative ? BinaryPrimitives.ReadInt64LittleEndian(wide) : (double)BinaryPrimitives.ReadUInt64LittleEndian(wide);
    }
}
