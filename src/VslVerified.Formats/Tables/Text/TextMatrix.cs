using System.Text.RegularExpressions;
using VslVerified.Conformance;
using Match = System.Text.RegularExpressions.Match;

namespace VslVerified.Formats;

/// <summary>A matrix of densities as text. Its header may hold an axis: <c>t,0,0.5,1</c> or <c>x,t=0,t=10</c>.</summary>
internal static partial class TextMatrix
{
    /// <summary>
    /// Whether the cells are a corner and then an axis, or an empty corner and then names. The corner may be any word if flags
    /// say that this is a matrix, except between spaces, where a title could look like that.
    /// </summary>
    public static bool IsHeader(string[] cells, char separator, TableOptions options)
    {
        if (cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)] is not [string corner, .. { Length: >= 2 } names])
            return false;
        if (corner.Length == 0)
            return names.All(name => name.Length > 0) && !options.Naming.IsHeader(cells);
        bool isAnyWord = options.DescribesMatrix && separator != ' ' && corner.Any(char.IsLetter) && !corner.Any(char.IsDigit);
        bool isCorner = options.Naming.RowsAreTimes(corner) is not null || (isAnyWord && !NumberText.IsNumber(corner));
        return isCorner && names.All(name => !ValueOf(name).IsBlank);
    }

    /// <summary>Whether each name after the first gives its time or position, which makes even a comment a header.</summary>
    public static bool IsLabelled(string[] names) => names.Length > 2 && names.Skip(1).All(name => Setting().IsMatch(name));

    public static IEnumerable<Sample> Samples(TableFile file, TableHeader? names, TableRules rules, TableOptions options)
    {
        bool hasHeader = names is not null && (!names.IsComment || IsLabelled(names.Names));
        options.Log.Describe($"as {file.Format}" + (hasHeader ? $", with the header on line {names!.Line}" : ""));
        NumberArray matrix = TextArray.Of(file.Text!, rules, options.Log);
        MatrixHeader? header = hasHeader ? HeaderOf(names!, matrix.Width, options.Naming) : null;
        NumberArray? times = options.Times is null ? null : NumberArray.Of("--t", options.Times);
        NumberArray? positions = options.Positions is null ? null : NumberArray.Of("--x", options.Positions);
        return MatrixLayout.Of(matrix, header, times, positions, options).Samples(matrix, controls: null);
    }

    private static MatrixHeader HeaderOf(TableHeader header, long width, Naming naming)
    {
        string[] names = header.Names[..(Array.FindLastIndex(header.Names, name => name.Length > 0) + 1)];
        if (names.Length != width)
        {
            throw LineReader.Fault(header.Line, $"the header has {names.Length} cells and the rows have {width}; "
                + $"correct it, or pass over it with --skip {header.Line}");
        }

        Match last = Setting().Match(names[^1]);
        bool? byColumnNames = last.Success ? !naming.RowsAreTimes(last.Groups["name"].Value) : null;
        return new MatrixHeader([.. names.Select(ValueOf)], naming.RowsAreTimes(names[0]) ?? byColumnNames, header.HasIndex);
    }

    private static Reading ValueOf(string name)
    {
        ReadOnlySpan<char> number = Setting().Match(name) is { Success: true } setting ? setting.Groups["value"].ValueSpan : name;
        return NumberText.TryRead(number, out Reading value, out _) ? value : Reading.Blank;
    }

    [GeneratedRegex(@"\b(?<name>t|time|x)\s*=\s*(?<value>[-+.,0-9]+(?:e[-+]?[0-9]+)?)", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();
}
