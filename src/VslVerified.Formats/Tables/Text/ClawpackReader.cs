using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>
/// Reads a frame of Clawpack's text output in one dimension. fort.t has the time, and fort.q has patches of cell averages.
/// Only the coarsest level is read, since it holds the averages of the finer ones.
/// </summary>
internal static class ClawpackReader
{
    /// <summary>Reads the file fort.tNNNN.</summary>
    public static Frame ReadFrame(Stream stream)
    {
        using StreamReader text = TextDecoding.Open(stream);
        var words = new Words(text);
        Reading time = words.Labelled("the time");
        var frame = new Frame(time, words.Count("the number of equations", most: 1000), words.Count("the number of patches"));
        words.Count("the number of auxiliary fields");
        return words.IsAtEnd() || words.Count("the number of dimensions") == 1
            ? frame
            : throw new DataException("the output has more than one dimension; a road has one");
    }

    /// <summary>Reads the file fort.qNNNN.</summary>
    public static IEnumerable<Sample> Samples(Stream stream, Frame frame, ClawpackCells road, TableOptions options)
    {
        Columns columns = options.Columns ?? (frame.Equations == 1 ? Columns.Parse("rho") : throw new DataException(
            $"there are {frame.Equations} equations; say which is the density, as in --columns rho,-"));
        if (columns.Count != frame.Equations || columns.Time >= 0 || columns.Position >= 0)
            throw new DataException($"--columns does not fit; name the {frame.Equations} equations alone, as rho, u or -");
        if (frame.Equations > 1)
            options.Log.Describe(columns.Describe("equation"));
        using StreamReader text = TextDecoding.Open(stream);
        var words = new Words(text);
        var values = new Reading[frame.Equations];
        for (int patch = 0; patch < frame.Patches; patch++)
        {
            words.Count("the number of a patch");
            int level = words.Count("the level");
            int cells = words.Count("the number of cells");
            double low = words.Labelled("xlow").Value;
            double width = words.Labelled("dx").Value;
            long first = level == 1 ? road.Place(frame.Time, low, width, cells) : 0;
            if (level != 1)
                options.Log.Note("Only level 1 of the refinement was read.");
            for (int cell = 0; cell < cells; cell++)
            {
                for (int i = 0; i < values.Length; i++)
                    values[i] = words.Number("a cell's value");
                Reading? control = columns.Control < 0 ? null : values[columns.Control];
                if (level == 1)
                    yield return new Sample(words.Line, frame.Time, road.Centre(first + cell), values[columns.Density], control);
            }
        }

        words.RequireEnd();
    }

    internal sealed record Frame(Reading Time, int Equations, int Patches);

    /// <summary>The words of a file, across its lines.</summary>
    private sealed class Words(TextReader text)
    {
        private readonly LineReader lines = new(text);
        private readonly List<Range> words = [];
        private int next;

        public long Line => lines.Number;

        public bool IsAtEnd()
        {
            while (next == words.Count && lines.Next())
            {
                Cells.Split(lines.Current, ' ', words);
                next = 0;
            }

            return next == words.Count;
        }

        public Reading Number(string what)
        {
            if (IsAtEnd() || (!lines.IsEnded && words[next].End.Value == lines.Current.Length))
                throw LineReader.Fault(
                    Line, $"the file ends before {what} is complete; it is cut short, or not Clawpack's ascii format");
            ReadOnlySpan<char> word = lines.Current[words[next++]];
            return NumberText.TryRead(word, out Reading reading, out _)
                ? reading
                : throw LineReader.Fault(
                    Line, $"'{Spelling.Printable(word.ToString())}' is not {what}; use Clawpack's ascii format");
        }

        /// <summary>A number with its name after it.</summary>
        public Reading Labelled(string what)
        {
            Reading reading = Number(what);
            next = words.Count;
            return reading;
        }

        public int Count(string what, int most = int.MaxValue) =>
            Labelled(what).Value is >= 0 and double count && count <= most && double.IsInteger(count)
                ? (int)count
                : throw LineReader.Fault(Line, $"this cannot be {what}; use Clawpack's ascii format");

        public void RequireEnd()
        {
            if (!IsAtEnd())
                throw LineReader.Fault(Line, "there is more than the headers announce; use the fort.t file of the same run");
        }
    }
}
