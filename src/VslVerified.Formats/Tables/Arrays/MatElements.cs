using System.Buffers.Binary;
using System.Text;

namespace VslVerified.Formats;

/// <summary>
/// Goes through the data elements of a MAT-file. Each has a tag with its type and size, and is padded to 8 bytes. A small one
/// shares those 8 bytes with its tag.
/// </summary>
internal sealed class MatElements(Stream stream, bool isBigEndian)
{
    /// <summary>For shapes and names, which are held in memory.</summary>
    private const int MaxContentBytes = 1 << 20;

    public long Position { get; private set; }

    /// <summary>Afterwards the position is that of the element's content.</summary>
    public (uint Type, long Size) Tag()
    {
        uint first = Word(Take(4));
        bool isSmall = first >> 16 != 0;
        return isSmall ? (first & 0xFFFF, first >> 16) : (first, Word(Take(4)));
    }

    public long[] Words() => [.. Content().Chunk(4).Where(bytes => bytes.Length == 4).Select(bytes => (long)Word(bytes))];

    public string Text() => Encoding.Latin1.GetString(Content());

    public void SkipTo(long position)
    {
        Unpacking.Skip(stream, position >= Position ? position - Position : throw Unpacking.Damaged());
        Position = position;
    }

    private byte[] Content()
    {
        long size = Tag().Size;
        byte[] content = size <= MaxContentBytes ? Take((int)size) : throw Unpacking.Damaged();
        SkipTo((Position + 7) / 8 * 8);
        return content;
    }

    private byte[] Take(int count)
    {
        Position += count;
        return Unpacking.Take(stream, count);
    }

    private uint Word(byte[] bytes) =>
        isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);
}
