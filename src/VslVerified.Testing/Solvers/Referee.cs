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

/// <summary>The verdict on one case of the closed loop, and why.</summary>
internal sealed record CaseResult(SolverCase Case, Outcome Outcome, Ending Ending, string Reason, Comparison? Comparison = null)
    : TrialResult(Outcome, Ending, Reason, Comparison)
{
    public override string Id => Case.Id;

    public override string ScenarioJson() => new ScenarioFile(Case.Scenario).ToJson();
}

/// <summary>Judges a solver's answer to a case.</summary>
/// <param name="Tolerance">The largest error of ρ/ρmax, and of u, that passes.</param>
/// <param name="CellAverages">Whether the solver answers with the means over its own cells.</param>
internal sealed record Referee(Rational Tolerance, bool CellAverages)
{
    public const int MaxRows = 1_000_000;

    /// <summary>A time or position that is printed back with six digits still names the one that was asked for.</summary>
    private const double Echo = 1e-5;

    /// <summary>Means over wider cells hide where the vehicles are, so that a wrong law can match them.</summary>
    private const int LeastCells = 8;

    public bool JudgesJumps { get; init; }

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
            Rational densityTolerance = Tolerance * asked.Scenario.Road.LargestMaxDensity;
            var criteria = new Criteria(densityTolerance, Tolerance, CellAverages) { JudgesJumps = JudgesJumps };
            var comparison =
                Comparison.Of(Solution.Of(asked.Scenario, criteria.OracleTolerance(asked.Scenario, 1e-7)), rows, criteria);
            if (comparison.Faults.IsEmpty && CellAverages)
                RequireEveryCell(asked, rows, comparison.Cells!);
            else if (comparison.Faults.IsEmpty)
                RequireEveryPoint(asked, rows);
            return new CaseResult(asked, comparison.Outcome, Ending.Answered, Judgement.ReasonOf(comparison), comparison);
        }
        catch (DataException error)
        {
            return new CaseResult(asked, Outcome.Fail, Ending.BadOutput, "its output: " + error.Message);
        }
    }

    private static Reading AsAsked(Reading given, ReadOnlySpan<double> asked)
    {
        double nearest = Axis.Nearest(asked, given.Value);
        return Math.Abs(given.Value - nearest) <= Echo * nearest ? Reading.Of(nearest) : given;
    }

    private static void RequireEveryCell(SolverCase asked, Sample[] rows, CellGrid cells)
    {
        ILookup<double, double> given = rows.ToLookup(row => row.Time.Value, row => row.Position.Value);
        foreach (double time in asked.Times)
        {
            if (given[time].DistinctBy(centre => cells.Around(centre)?.From.Lo).Count() < cells.Count)
            {
                throw new DataException(
                    $"there is no row for t = {DecimalText.Nearest(time)} in some cells; print every cell at each time");
            }
        }

        if (cells.IsCoarserThan(LeastCells))
        {
            throw new DataException($"a cell is {DecimalText.Rough(cells.Widest, 3)} wide, and its mean says too little; "
                + $"print cells no wider than 1/{LeastCells} of the road");
        }
    }

    private static void RequireEveryPoint(SolverCase asked, Sample[] rows)
    {
        ILookup<double, double> given = rows.ToLookup(row => row.Time.Value, row => row.Position.Value);
        foreach (double time in asked.Times)
        {
            if (asked.Positions.Except(given[time]).ToArray() is [double position, ..])
            {
                throw new DataException(
                    $"there is no row for t = {DecimalText.Nearest(time)}, x = {DecimalText.Nearest(position)}; "
                    + "print each point that was asked for, or use --cell-averages for your own cells");
            }
        }
    }
}
