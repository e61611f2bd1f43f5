using System.Globalization;
using System.Text.RegularExpressions;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// The variables in the text that Octave's <c>save</c> writes. Each has comments with its name, type and shape, and then its
/// numbers. The fields of a structure are listed like variables.
/// </summary>
internal static partial class OctaveText
{
    public static bool Recognises(Stream stream)
    {
        using StreamReader text = TextDecoding.Open(stream);
        char[] start = new char[1024];
        return Opening().IsMatch(new string(start, 0, text.ReadBlock(start)).ReplaceLineEndings("\n"));
    }

    public static NumberArray[] Read(Stream stream)
    {
        using StreamReader text = TextDecoding.Open(stream);
        var lines = new LineReader(text);
        List<Variable> variables = [];
        List<Range> words = [];
        while (lines.Next())
        {
            if (lines.Current is ['#' or '%', ..])
            {
                string[] setting = lines.Current[1..].ToString().Split(':', 2, StringSplitOptions.TrimEntries);
                if (setting is ["name", string name])
                    variables.Add(variables.Count < Unpacking.MaxArrays ? new Variable(name) : throw Unpacking.TooMany());
                else if (setting is [string key, string value] && variables.Count > 0)
                    variables[^1].Set(key, value);
            }
            else if (variables.Count > 0 && !lines.Current.IsWhiteSpace())
            {
                Cells.Split(lines.Current, ' ', words);
                variables[^1].AddLine(lines, words.Count);
            }
        }

        return [.. variables.Where(variable => !variable.IsContainer).Select(variable => variable.ToArray(stream))];
    }

    /// <summary>The numbers from a line on.</summary>
    private static IEnumerable<Reading> Numbers(Stream stream, long firstLine, long count)
    {
        using StreamReader text = TextDecoding.Open(stream);
        var lines = new LineReader(text);
        List<Range> words = [];
        while (count > 0 && lines.Next())
        {
            if (lines.Number < firstLine || lines.Current is ['#' or '%', ..])
                continue;
            Cells.Split(lines.Current, ' ', words);
            for (int i = 0; i < words.Count && count > 0; i++, count--)
            {
                yield return NumberText.TryRead(lines.Current[words[i]], out Reading value, out _)
                    ? value
                    : throw LineReader.Fault(lines.Number, NumberText.Complaint(lines.Current[words[i]]));
            }
        }
    }

    [GeneratedRegex(@"\A(?:[#%].*\n|\s*\n)*?[#%] name: .*\n[#%] type: ", RegexOptions.NonBacktracking)]
    private static partial Regex Opening();

    [GeneratedRegex(@"^(?:global )?(?:float |u?int[0-9]+ )?(?:scalar|matrix)$")]
    private static partial Regex RealType();

    private sealed class Variable(string name)
    {
        private const string Unsound = "its numbers are not those that its header announces; the file is cut short or damaged, "
            + "so write it again";

        private string type = "";
        private long[] shape = [1, 1];

        /// <summary>After "ndims" comes a line with the shape, and then the numbers column by column.</summary>
        private bool hasShapeLine;
        private bool awaitsShape;
        private long firstLine;
        private string firstText = "";
        private long count;
        private bool isWhole = true;

        public bool IsContainer => type.EndsWith("scalar struct", StringComparison.Ordinal) || name == "<cell-element>";

        private bool IsRange => type.EndsWith("range", StringComparison.Ordinal);

        public void Set(string key, string value)
        {
            if (key == "type")
                type = value;
            else if (key == "ndims")
                awaitsShape = hasShapeLine = true;
            else if (key is "rows" or "columns" && count == 0 && !hasShapeLine)
                shape[key == "rows" ? 0 : 1] = Length(value);
        }

        public void AddLine(LineReader lines, int words)
        {
            if (awaitsShape)
            {
                shape = [.. lines.Current.ToString().Split(' ', 64, StringSplitOptions.RemoveEmptyEntries).Select(Length)];
                awaitsShape = false;
                return;
            }

            firstLine = count == 0 ? lines.Number : firstLine;
            firstText = IsRange && count == 0 && words <= 4 ? lines.Current.ToString() : firstText;
            count += words;
            isWhole &= lines.IsEnded && (hasShapeLine || IsRange || words == shape[1]);
        }

        public NumberArray ToArray(Stream stream)
        {
            if (type.Contains("complex", StringComparison.Ordinal))
                return NumberArray.Unreadable(name, NumberArray.IsComplex);
            if (IsRange)
                return isWhole && count is 3 or 4 ? Range() : NumberArray.Unreadable(name, Unsound);
            if (!RealType().IsMatch(type))
                return NumberArray.Unreadable(name, $"it has the type {ReadingLog.Quote(type)}; save a plain matrix");
            double announced = shape.Aggregate(1.0, (product, length) => product * length);
            if (!isWhole || shape.Any(length => length < 0) || announced != count)
                return NumberArray.Unreadable(name, Unsound);
            NumberArray array = NumberArray.Of(name, shape, isByColumn: hasShapeLine, Numbers(stream, firstLine, count));
            return hasShapeLine ? array : array with { LineOf = row => firstLine + row };
        }

        private static long Length(string text) =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long length) ? length : -1;

        private static double Number(string text) =>
            NumberText.TryRead(text, out Reading number, out _) ? number.Value : double.NaN;

        /// <summary>Octave saves from:step:to as from, to and step.</summary>
        private NumberArray Range()
        {
            double[] numbers = [.. firstText.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number)];
            if (numbers is not [double from, double to, double step, ..])
                return NumberArray.Unreadable(name, Unsound);
            double steps = Math.Floor(((to - from) / step * (1 + 1e-14)) + 1e-14);
            if (steps is not (>= 0 and < 1e8))
                return NumberArray.Unreadable(name, "it is an empty or endless range; save a plain vector");
            IEnumerable<double> values = Enumerable.Range(0, (int)steps + 1).Select(i => from + (i * step));
            return NumberArray.Of(name, [1, (long)steps + 1], isByColumn: false, values.Select(Reading.Of));
        }
    }
}
