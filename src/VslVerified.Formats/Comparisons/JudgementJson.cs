using VslVerified.Conformance;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>The result of <c>vsl compare</c> for programs.</summary>
internal static class JudgementJson
{
    public static void Write(TextWriter output, Judgement judgement)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("verdict", Judgement.Word(judgement.Outcome));
        json.Writer.WriteString("reason", judgement.Reason);
        WriteCaveats(json, judgement.Reservations);
        json.Exact("atol", judgement.Finest.Comparison.Criteria.DensityTolerance);
        json.Objects("files", judgement.Files, file => WriteFile(json, file));
        if (judgement.Study is { } study)
        {
            json.Objects("orders", Enumerable.Range(1, study.Levels.Length - 1), level =>
            {
                json.Writer.WriteNumber("coarse", study.Levels[level - 1].Index);
                json.Writer.WriteNumber("fine", study.Levels[level].Index);
                json.Approximate("ratio", study.Levels[level - 1].Step.Approximate() / study.Levels[level].Step.Approximate());
                foreach (Norm norm in Enum.GetValues<Norm>())
                    json.Bounds(Key(norm), study.OrderAt(level, norm));
            });
        }

        json.Finish();
    }

    public static void WriteHints(JsonOutput json, IEnumerable<Hint> hints) => json.Objects("hints", hints, found =>
    {
        json.Writer.WriteString("id", found.Id);
        json.Writer.WriteString("message", found.Message);
    });

    public static void WriteCaveats(JsonOutput json, IEnumerable<Caveat> caveats) => json.Objects("caveats", caveats, caveat =>
    {
        json.Writer.WriteString("id", caveat.Id);
        json.Writer.WriteString("message", caveat.Message);
    });

    private static string Key(Norm norm) => norm switch { Norm.L1 => "l1", Norm.L2 => "l2", _ => "max" };

    private static void WriteFile(JsonOutput json, JudgedFile file)
    {
        Comparison comparison = file.Comparison;
        json.Writer.WriteString("file", file.Name);
        json.Writer.WriteNumber("rows", comparison.Rows);
        json.Writer.WriteBoolean("cell_averages", comparison.Criteria.CellAverages);
        json.Objects("read", file.Log.Layout, clause => json.Writer.WriteString("message", clause));
        WriteErrors(json, comparison.Density, worst => (worst.Sample.Density, worst.Density));
        WriteObject(json, "u", comparison.Control, errors =>
            WriteErrors(json, errors, worst => (worst.Sample.Control!.Value, worst.Control)));
        json.Objects("invariants", comparison.Invariants, invariant =>
        {
            json.Writer.WriteString("id", invariant.Id);
            json.Writer.WriteString("verdict", Judgement.Word(invariant));
            json.Writer.WriteString("detail", invariant.Detail);
        });
        json.Objects("faults", comparison.Faults, fault => json.Writer.WriteString("message", fault));
        json.Objects("notes", file.Notes, note => json.Writer.WriteString("message", note));
        WriteHints(json, file.Hints);
    }

    private static void WriteErrors(JsonOutput json, Errors? errors, Func<Match, (Reading Given, Interval Exact)> values)
    {
        foreach (Norm norm in Enum.GetValues<Norm>())
            json.Bounds(Key(norm) + "_error", errors?.In(norm));
        WriteObject(json, "worst", errors, found =>
        {
            json.Approximate("t", found.Worst.Sample.Time.Value);
            json.Approximate("x", found.Worst.Sample.Position.Value);
            json.Approximate("line", found.Worst.Sample.Line > 0 ? found.Worst.Sample.Line : double.NaN);
            json.Approximate("value", values(found.Worst).Given.Value);
            json.Bounds("exact", values(found.Worst).Exact);
        });
    }

    public static void WriteObject<T>(JsonOutput json, string name, T? value, Action<T> writeMembers)
        where T : class
    {
        if (value is null)
        {
            json.Writer.WriteNull(name);
            return;
        }

        json.Writer.WriteStartObject(name);
        writeMembers(value);
        json.Writer.WriteEndObject();
    }
}
