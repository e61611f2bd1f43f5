using System.IO.Hashing;
using System.Text;

namespace VslVerified.Formats;

/// <summary>
/// NumPy's .npz: a zip archive with a .npy file of version 1.0 for each array. The runtime's own writer of archives cannot fill
/// several entries at once. Every array starts at a multiple of 64 bytes, so a reader can map it into memory.
/// </summary>
internal sealed class NpzWriter : ArrayWriter
{
    private const int Alignment = 64;
    private const int LocalHeaderBytes = 30;
    private const int ExtraHeaderBytes = 4;
    private const ushort ZipVersion = 20;

    /// <summary>The identifier of the extra field that is commonly used for padding.</summary>
    private const ushort PaddingField = 0xD935;

    /// <summary>1 January 1980, the earliest date. A fixed one makes the same input give the same file.</summary>
    private const ushort Date = (1 << 5) | 1;

    private readonly OrderedDictionary<string, Entry> entries = [];
    private readonly long endOfEntries;

    public NpzWriter(Stream stream, ArrayShape[] shapes)
        : base(stream)
    {
        foreach (ArrayShape shape in shapes)
        {
            var entry = new Entry(shape, endOfEntries);
            entries.Add(shape.Name, entry);
            endOfEntries = Reserve(shape, entry.StartOfValues);
        }
    }

    protected override void Appended(string name, ReadOnlySpan<byte> bytes) => entries[name].Checksum.Append(bytes);

    protected override void WriteHeaders()
    {
        using var output = new BinaryWriter(Stream, Encoding.ASCII, leaveOpen: true);
        foreach (Entry entry in entries.Values)
        {
            Stream.Position = entry.Start;
            WriteLocalHeader(output, entry);
            output.Write(entry.NpyHeader);
        }

        Stream.Position = endOfEntries;
        foreach (Entry entry in entries.Values)
            WriteDirectoryRecord(output, entry);
        WriteEndOfDirectory(output, directoryBytes: Stream.Position - endOfEntries);
    }

    private static void WriteLocalHeader(BinaryWriter output, Entry entry)
    {
        output.Write("PK\u0003\u0004"u8);
        WriteDescription(output, entry);
        output.Write((ushort)(ExtraHeaderBytes + entry.Padding));
        output.Write(entry.FileName);
        output.Write(PaddingField);
        output.Write((ushort)entry.Padding);
        output.Write(new byte[entry.Padding]);
    }

    private static void WriteDirectoryRecord(BinaryWriter output, Entry entry)
    {
        output.Write("PK\u0001\u0002"u8);
        output.Write(ZipVersion);
        WriteDescription(output, entry);

        // No extra field, no comment, the first disk, and no attributes.
        output.Write(new byte[12]);
        output.Write(checked((uint)entry.Start));
        output.Write(entry.FileName);
    }

    /// <summary>The fields that an entry's header and its record in the directory share.</summary>
    private static void WriteDescription(BinaryWriter output, Entry entry)
    {
        uint size = checked((uint)(entry.NpyHeader.Length + entry.Shape.Bytes));
        output.Write(ZipVersion);

        // No flags, no compression, and midnight.
        output.Write(new byte[6]);
        output.Write(Date);
        output.Write(entry.Checksum.GetCurrentHashAsUInt32());
        output.Write(size);
        output.Write(size);
        output.Write((ushort)entry.FileName.Length);
    }

    private static int PaddingAfter(long bytes) => (int)((Alignment - (bytes % Alignment)) % Alignment);

    private static byte[] HeaderOf(ArrayShape shape)
    {
        const int PrefixBytes = 10;
        string lengths = string.Join(", ", shape.Lengths) + (shape.Lengths.Length == 1 ? "," : "");
        string text = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({lengths}), }}";
        text += new string(' ', PaddingAfter(PrefixBytes + text.Length + 1)) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, .. BitConverter.GetBytes((ushort)text.Length), .. Encoding.ASCII.GetBytes(text)];
    }

    private void WriteEndOfDirectory(BinaryWriter output, long directoryBytes)
    {
        const uint DiskNumbers = 0;
        const ushort CommentBytes = 0;
        output.Write("PK\u0005\u0006"u8);
        output.Write(DiskNumbers);

        // The entries on this disk, and on all disks.
        output.Write((ushort)entries.Count);
        output.Write((ushort)entries.Count);
        output.Write((uint)directoryBytes);
        output.Write(checked((uint)endOfEntries));
        output.Write(CommentBytes);
    }

    private sealed class Entry
    {
        public Entry(ArrayShape shape, long start)
        {
            Shape = shape;
            Start = start;
            FileName = Encoding.ASCII.GetBytes(shape.Name + ".npy");
            NpyHeader = HeaderOf(shape);
            long unpadded = start + LocalHeaderBytes + FileName.Length + ExtraHeaderBytes;
            Padding = PaddingAfter(unpadded);
            StartOfValues = unpadded + Padding + NpyHeader.Length;
            Checksum.Append(NpyHeader);
        }

        public ArrayShape Shape { get; }

        public long Start { get; }

        public byte[] FileName { get; }

        public int Padding { get; }

        public byte[] NpyHeader { get; }

        public long StartOfValues { get; }

        public Crc32 Checksum { get; } = new();
    }
}
