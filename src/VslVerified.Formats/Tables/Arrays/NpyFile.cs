using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using VslVerified.Conformance;
using Match = System.Text.RegularExpressions.Match;

namespace VslVerified.Formats;

/// <summary>A NumPy .npy file: one array, or records whose fields are arrays of their own. Nothing in it is run.</summary>
internal static partial class NpyFile
{
    private const int MaxHeaderBytes = 1 << 16;
    private const int MaxRecordBytes = 1 << 20;

    public static NumberArray[] Read(string name, Func<Stream> open, long length)
    {
        (string header, long start) = ReadHeader(open);
        if (PickledType().IsMatch(header))
        {
            throw new DataException("it holds a pickled Python object, which is never loaded; "
                + "save the arrays by name, as in numpy.savez(file, t=t, x=x, rho=rho)");
        }

        if (NestedRecords().IsMatch(header))
            throw new DataException("its records hold further records; save the arrays by name with numpy.savez");
        Field[] fields = [.. (PlainType().IsMatch(header) ? PlainType() : FieldType()).Matches(header).Select(Field.Of)];
        if (fields.Length == 0 || Shape().Match(header) is not { Success: true } dimensions)
            throw BadHeader();
        long[] shape = Lengths(dimensions.Groups[1].Value);
        double recordBytes = fields.Sum(each => each.Bytes);
        if (recordBytes is 0 or > MaxRecordBytes)
            throw new DataException("its elements are empty or larger than 1 MiB; save the arrays by name with numpy.savez");
        double count = Product(shape);
        if (count * recordBytes != length - start)
        {
            throw new DataException($"its {length - start} bytes of data are not the array of {string.Join(" by ", shape)} "
                + "that its header announces; it is cut short or holds several arrays, so write it again");
        }

        List<NumberArray> arrays = [];
        foreach (Field field in fields)
        {
            IEnumerable<Reading> values = field.Type.ReadAll(open, start, (long)count, (int)recordBytes);
            string fullName = string.Join('.', new[] { name, field.Name }.OfType<string>().Where(part => part.Length > 0));
            NumberArray array = NumberArray.Of(fullName, shape, ColumnOrder().IsMatch(header), values);
            if (field.Name != "")
                arrays.Add(array with { Problem = array.Problem ?? field.Problem, IsField = field.Name is not null });
            start += (long)field.Bytes;
        }

        return [.. arrays];
    }

    private static DataException BadHeader() =>
        new("the header of the .npy file is damaged or cut short; write it again with numpy.save");

    private static (string Text, long End) ReadHeader(Func<Stream> open)
    {
        using Stream stream = open();
        byte version = Unpacking.Take(stream, 8)[6];
        byte[] size = Unpacking.Take(stream, version == 1 ? 2 : 4);
        long length = version == 1
            ? BinaryPrimitives.ReadUInt16LittleEndian(size)
            : BinaryPrimitives.ReadUInt32LittleEndian(size);
        return version is >= 1 and <= 3 && length <= MaxHeaderBytes
            ? (Encoding.UTF8.GetString(Unpacking.Take(stream, (int)length)), 8 + size.Length + length)
            : throw BadHeader();
    }

    private static long[] Lengths(string list) => [.. list.Split(',', StringSplitOptions.TrimEntries)
        .Where(length => length.Length > 0)
        .Select(Length)];

    private static long Length(string digits) =>
        long.TryParse(digits.TrimEnd('L'), CultureInfo.InvariantCulture, out long length) ? length : throw BadHeader();

    private static double Product(long[] lengths) => lengths.Aggregate(1.0, (product, length) => product * length);

    [GeneratedRegex(@"'descr': *'(?<order>[<>|=])(?<kind>[A-Za-z])(?<size>[0-9]{1,7})[^']{0,20}'")]
    private static partial Regex PlainType();

    [GeneratedRegex(@"'(?<name>[^']{0,200})'\)?, *'(?<order>[<>|=])(?<kind>[A-Za-z])(?<size>[0-9]{1,7})[^']{0,20}'"
        + @"(?:, *\((?<shape>[0-9L, ]{0,200})\))?\)")]
    private static partial Regex FieldType();

    [GeneratedRegex(@"'\|O[0-9]*'")]
    private static partial Regex PickledType();

    [GeneratedRegex(@"', *\[\(")]
    private static partial Regex NestedRecords();

    [GeneratedRegex(@"'shape': *\(([0-9L, ]{0,200})\)")]
    private static partial Regex Shape();

    [GeneratedRegex("'fortran_order': *True")]
    private static partial Regex ColumnOrder();

    /// <param name="Name">Null for the elements of a plain array, and empty for padding.</param>
    /// <param name="Type">That of one element.</param>
    /// <param name="Elements">How many each record has.</param>
    private sealed record Field(string? Name, BinaryNumber Type, double Elements)
    {
        /// <summary>The size of Unicode text counts characters of four bytes.</summary>
        public double Bytes => Elements * Type.Size * (Type.Kind == 'U' ? 4 : 1);

        public string? Problem => this switch
        {
            { Elements: not 1 } => "the fields of these records hold arrays; save those by name, as in "
                + "numpy.savez(file, **{name: a[name] for name in a.dtype.names})",
            { Type.Kind: 'c' } => NumberArray.IsComplex,
            { Type: { Kind: 'f', IsSupported: false } } => "it holds long doubles; convert it with astype(float)",
            { Type.IsSupported: false } => "it holds text, dates or truth values; save it as float64",
            _ => null,
        };

        public static Field Of(Match match)
        {
            int size = int.Parse(match.Groups["size"].ValueSpan, CultureInfo.InvariantCulture);
            var type = new BinaryNumber(match.Groups["kind"].Value[0], size, match.Groups["order"].Value == ">");
            Group name = match.Groups["name"];
            return new Field(name.Success ? name.Value : null, type, Product(Lengths(match.Groups["shape"].Value)));
        }
    }
}
