using System.Globalization;
using VslVerified.Conformance;
using VslVerified.Formulas;

namespace VslVerified.Testing;

/// <summary>The first check that an answer fails.</summary>
internal enum Symptom
{
    None,

    /// <summary>A value is not finite, or is beyond every state of the exact solution.</summary>
    Overshoot,
    Imbalance,
    MeanError,
    ErrorAtBorder,
    Control,
    Ratio,
}

/// <summary>The verdict on one case for a traffic model or a controller.</summary>
internal sealed record HalfResult(HalfTrial Trial, Outcome Outcome, Ending Ending, string Reason)
    : TrialResult(Outcome, Ending, Reason)
{
    public override string Id => Trial.Id;

    public Symptom Symptom { get; init; }

    /// <summary>The rows of the answer.</summary>
    public IReadOnlyList<double[]> Rows { get; init; } = [];

    public override string ScenarioJson() => Trial.ScenarioJson();
}

/// <summary>A case for one half of an implementation. Its answer is a row of numbers for each of some positions.</summary>
internal abstract class HalfTrial(string id)
{
    public string Id => id;

    /// <summary>The positions that the rows must have, in order.</summary>
    protected abstract IReadOnlyList<double> Positions { get; }

    /// <summary>The columns of the answer, for messages.</summary>
    protected abstract string Columns { get; }

    protected abstract int MostColumns { get; }

    /// <summary>Moves to a simpler case that fails in the same way, until there is none or the runs are used up.</summary>
    public static (HalfResult Smallest, int Steps) Shrink(HalfResult failure, Func<HalfTrial, HalfResult> run, int maxRuns)
    {
        for (int steps = 0; ; steps++)
        {
            HalfResult? simpler = failure.Trial.Simpler().TakeWhile(_ => maxRuns-- > 0).Select(run).FirstOrDefault(FailsAlike);
            if (simpler is null)
                return (failure, steps);
            failure = simpler;
        }

        bool FailsAlike(HalfResult result) =>
            (result.Outcome, result.Ending, result.Symptom) == (failure.Outcome, failure.Ending, failure.Symptom);
    }

    /// <summary>The case as a program reads it, in version 3 of the protocol.</summary>
    public abstract string Question();

    public abstract string ScenarioJson();

    public abstract IEnumerable<HalfTrial> Simpler();

    /// <summary>Judges a program's output.</summary>
    public HalfResult Judge(Stream output) => Judge(Read(output));

    /// <summary>Judges rows that start with x. Reading them may throw <see cref="DataException"/>.</summary>
    public HalfResult Judge(IEnumerable<double[]> answer)
    {
        try
        {
            double[][] rows = [.. answer.Take(Positions.Count + 1)];
            RequireEveryPosition(rows);
            return JudgeRows(rows) with { Rows = rows };
        }
        catch (DataException error)
        {
            return new HalfResult(this, Outcome.Fail, Ending.BadOutput, "its output: " + error.Message);
        }
    }

    protected abstract HalfResult JudgeRows(double[][] rows);

    protected HalfResult Answered(Outcome outcome, Symptom symptom, string reason) =>
        new(this, outcome, Ending.Answered, reason) { Symptom = outcome == Outcome.Pass ? Symptom.None : symptom };

    private static double? Number(string word)
    {
        if (word.TrimStart('+', '-').StartsWith("inf", StringComparison.OrdinalIgnoreCase))
            return double.PositiveInfinity;
        string withoutFortran = word.Replace('D', 'e').Replace('d', 'e');
        return double.TryParse(withoutFortran, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
    }

    /// <summary>Numbers between blanks or commas. The first line may be a header that starts with x.</summary>
    private IEnumerable<double[]> Read(Stream output)
    {
        using var reader = new StreamReader(output);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            string[] words = line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
            if (words is [] or [['#', ..], ..] || (number == 1 && words[0] == "x"))
                continue;
            double[] row = [.. words.Select(Number).OfType<double>()];
            if (row.Length < words.Length || row.Length < 2 || row.Length > MostColumns)
                throw new DataException($"line {number} is '{Spelling.Printable(line)}'; print rows of {Columns}");
            yield return row;
        }
    }

    private void RequireEveryPosition(double[][] rows)
    {
        if (rows.Length != Positions.Count)
        {
            string found = rows.Length > Positions.Count ? "more" : $"{rows.Length}";
            throw new DataException($"{Positions.Count} rows are needed, and there are {found}; print rows of {Columns}");
        }

        foreach ((double[] row, double position) in rows.Zip(Positions))
        {
            if (!(Math.Abs(row[0] - position) <= 1e-5 * Positions[^1]))
            {
                throw new DataException(
                    $"x = {Reading.Of(row[0])} stands where x = {Reading.Of(position)} is due; print the rows from the inlet on");
            }
        }
    }
}
