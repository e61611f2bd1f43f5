using System.IO.Compression;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>Opens the two kinds of zip archive that hold numbers: NumPy's .npz and Excel's .xlsx.</summary>
internal static class ZipContents
{
    public static TableFile Open(Stream stream, string? sheet)
    {
        ZipArchiveEntry[] entries = Unpacking.Guard(() => new ZipArchive(new StreamWindow(stream)).Entries.ToArray());
        if (entries.Length > Unpacking.MaxArrays)
            throw Unpacking.TooMany();
        if (entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
            return Spreadsheet.Open(stream, entries, sheet);
        NumberArray[] arrays = [.. entries.Where(IsArray).SelectMany(ArraysIn)];
        return arrays.Length > 0
            ? new("a NumPy archive", null, arrays)
            : throw new DataException($"this zip archive is neither .npz nor .xlsx; unpack it, or {TableFile.Formats}");

        static bool IsArray(ZipArchiveEntry entry) => entry.FullName.EndsWith(".npy", StringComparison.Ordinal);
    }

    /// <summary>What is wrong with an array matters only if it is used.</summary>
    private static NumberArray[] ArraysIn(ZipArchiveEntry entry)
    {
        string name = entry.FullName[..^".npy".Length];
        try
        {
            NumberArray[] arrays = NpyFile.Read(name, () => Unpacking.Guard(entry.Open), entry.Length);
            bool isPacked = entry.Length > entry.CompressedLength;
            return isPacked ? [.. arrays.Select(array => Unpacking.Limited(array, entry.Length))] : arrays;
        }
        catch (DataException error)
        {
            return [NumberArray.Unreadable(name, error.Message)];
        }
    }
}
