using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>The result of <c>vsl compare</c> for people. The verdict is the last line.</summary>
internal static class JudgementText
{
    public static void Write(TextWriter output, Judgement judgement)
    {
        if (judgement.Study is { } study)
        {
            foreach (JudgedFile file in judgement.Files)
                WriteReading(output, file);
            output.WriteLine();
            WriteStudy(output, judgement, study);
            output.WriteLine($"The finest file, {Label(judgement.Finest)}:");
        }
        else
        {
            WriteReading(output, judgement.Finest);
        }

        output.WriteLine();
        WriteErrors(output, judgement.Finest.Comparison);
        foreach (JudgedFile file in judgement.Files)
        {
            string label = judgement.Study is null ? "" : Label(file) + ": ";
            foreach (string fault in file.Comparison.Faults)
                output.WriteLine($"fault: {label}{fault}");
            foreach (string note in file.Notes)
                output.WriteLine($"note: {label}{note}");
            foreach (Hint hint in file.Hints)
                output.WriteLine($"hint: {label}{hint.Message}");
        }

        output.WriteLine($"{Judgement.Word(judgement.Outcome)}: {judgement.Reason}");
    }

    private static string Label(JudgedFile file) => Spelling.Printable(file.Name, 200);

    private static void WriteStudy(TextWriter output, Judgement judgement, Study study)
    {
        Norm[] norms = Enum.GetValues<Norm>();
        WriteTable(output, [
            ["file", "h", .. norms.SelectMany(norm => (string[])[Judgement.Word(norm) + " error", "order"])],
            .. study.Levels.Select((level, i) => (string[])
            [
                Label(judgement.Files[level.Index]),
                DecimalText.Rough(level.Step.Approximate(), 4),
                .. norms.SelectMany(
                    norm => (string[])[Figure(level.AtCommonTimes.Density?.In(norm)), Figure(study.OrderAt(i, norm))]),
            ]),
        ]);
        if (study.Levels.Any(level => level.HasOtherTimes))
            output.WriteLine("These errors are over the times that all files share.");
        output.WriteLine("Each figure is within one unit in its last digit.\n");

        static string Figure(Interval? value)
        {
            if (value is not { IsDefined: true } bounds)
                return "-";
            string certain = Figures.Certain(bounds, 3);
            return certain.StartsWith('[') ? ShortBounds.Of(bounds, 2) : certain;
        }
    }

    private static void WriteReading(TextWriter output, JudgedFile file)
    {
        Comparison comparison = file.Comparison;
        string kind = comparison.Criteria.CellAverages ? "cell averages" : "point values";
        string span = comparison.Density is null ? "" : $", {Span("t", comparison.Times)}, {Span("x", comparison.Positions)}";
        output.WriteLine($"{Label(file)}: {ReadingLog.Counted(comparison.Rows, "row")} of {kind}{span}");
        foreach ((int i, string clause) in file.Log.Layout.Index())
            output.WriteLine((i == 0 ? "  read " : "  ") + clause);

        static string Span(string name, (double From, double To) range) => range.From == range.To
            ? $"{name} = {DecimalText.Rough(range.From, 6)}"
            : $"{name} from {DecimalText.Rough(range.From, 6)} to {DecimalText.Rough(range.To, 6)}";
    }

    private static void WriteErrors(TextWriter output, Comparison comparison)
    {
        if (comparison.Density is not { } density)
            return;
        List<(string Name, Errors Errors, Reading Given, Interval Exact)> quantities =
            [("rho", density, density.Worst.Sample.Density, density.Worst.Density)];
        if (comparison.Control is { } control)
            quantities.Add(("u", control, control.Worst.Sample.Control!.Value, control.Worst.Control));
        WriteTable(output, [
            ["error", "L1 (mean)", "L2 (root mean square)", "max"],
            .. quantities.Select(
                each => (string[])[each.Name, .. Enum.GetValues<Norm>().Select(norm => ShortBounds.Of(each.Errors.In(norm)))]),
        ]);
        output.WriteLine();
        foreach ((string name, Errors errors, Reading given, Interval exact) in quantities)
            output.WriteLine($"worst {name}: {given} for {Figures.Certain(exact)} at {errors.Worst.Sample.Where}");
        output.WriteLine();
        WriteTable(output, [.. comparison.Invariants.Select(invariant => (string[])[invariant.Statement, Finding(invariant)])]);
        output.WriteLine();

        static string Finding(Invariant invariant) =>
            Judgement.Word(invariant).Replace('-', ' ') + (invariant.Detail.Length > 0 ? ": " + invariant.Detail : "");
    }

    private static void WriteTable(TextWriter output, string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length) + 2)];
        foreach (string[] row in rows)
            output.WriteLine(string.Concat(row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }
}
