using VslVerified.ClosedForm;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;

namespace VslVerified.Testing;

/// <summary>How far a solver got with a case.</summary>
internal enum Ending
{
    /// <summary>It gave every row, and they were compared.</summary>
    Answered,
    BadOutput,
    Crashed,
    TimedOut,

    /// <summary>It was not run.</summary>
    Skipped,
}

/// <summary>The verdict on one case, and why.</summary>
internal sealed record CaseResult(SolverCase Case, Outcome Outcome, Ending Ending, string Reason, Comparison? Comparison = null)
{
    /// <summary>The end of what a program wrote to standard error.</summary>
    public string Log { get; init; } = "";

    public double Seconds { get; init; }
}

/// <summary>Judges a solver's answer to a case.</summary>
/// <param name="Tolerance">The largest error of ρ/ρmax, and of u, that passes.</param>
/// <param name="CellAverages">Whether the solver answers with the means over its own cells.</param>
internal sealed record Referee(Rational Tolerance, bool CellAverages)
{
    public const int MaxRows = 1_000_000;

    /// <summary>A time or position that is printed back with six digits still names the one that was asked for.</summary>
    private const double Echo = 1e-5;

    public CaseResult Judge(SolverCase asked, IEnumerable<Sample> answer)
    {
        try
        {
            Sample[] rows = [.. answer.Take(MaxRows + 1).Select(row => row with
            {
                Time = AsAsked(row.Time, asked.Times.AsSpan()),
                Position = CellAverages ? row.Position : AsAsked(row.Position, asked.Positions.AsSpan()),
            })];
            if (rows.Length > MaxRows)
                throw new DataException($"there are more than {MaxRows} rows; print only the times that were asked for");
            var criteria = new Criteria(Tolerance * asked.Scenario.MaxDensity, Tolerance, CellAverages);
            var comparison =
                Comparison.Of(Solution.Of(asked.Scenario, criteria.OracleTolerance(asked.Scenario, 1e-7)), rows, criteria);
            if (comparison.Faults.IsEmpty)
                RequireEveryRow(asked, rows, comparison);
            return new CaseResult(asked, comparison.Outcome, Ending.Answered, Judgement.ReasonOf(comparison), comparison);
        }
        catch (DataException error)
        {
            return new CaseResult(asked, Outcome.Fail, Ending.BadOutput, "its output: " + error.Message);
        }
    }

    private static Reading AsAsked(Reading given, ReadOnlySpan<double> asked)
    {
        int found = asked.BinarySearch(given.Value), above = Math.Min(found >= 0 ? found : ~found, asked.Length - 1);
        double nearest = above > 0 && given.Value - asked[above - 1] < asked[above] - given.Value
            ? asked[above - 1]
            : asked[above];
        return Math.Abs(given.Value - nearest) <= Echo * nearest ? Reading.Of(nearest) : given;
    }

    private void RequireEveryRow(SolverCase asked, Sample[] rows, Comparison comparison)
    {
        ILookup<double, double> given = rows.ToLookup(row => row.Time.Value, row => row.Position.Value);
        foreach (double time in asked.Times)
        {
            string missing = $"there is no row for t = {DecimalText.Nearest(time)}";
            if (CellAverages && given[time].Distinct().Count() < comparison.Cells!.Count)
                throw new DataException($"{missing} in some cells; print every cell at each time");
            if (!CellAverages && asked.Positions.Except(given[time]).ToArray() is [double position, ..])
            {
                throw new DataException($"{missing}, x = {DecimalText.Nearest(position)}; "
                    + "print each point that was asked for, or use --cell-averages for your own cells");
            }
        }
    }
}
