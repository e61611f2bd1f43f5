using System.Collections.Immutable;
using System.Runtime.InteropServices;
using VslVerified.ClosedForm;
using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>Someone else's solution beside the exact one. Its size does not grow with the number of rows.</summary>
internal sealed record Comparison(Solution Solution, Criteria Criteria, ErrorMap Map, RegionalErrors Regions)
{
    public long Rows { get; private init; }

    /// <summary>The width of a cell, or the mean distance between positions. It is 0 for a single position.</summary>
    public Rational Step { get; private init; }

    /// <summary>The first and the last time of the rows that were compared.</summary>
    public (double From, double To) Times { get; private init; }

    /// <summary>Every time, in rising order. Null when they are too many to list.</summary>
    public double[]? TimeValues { get; private init; }

    /// <summary>Their first and last position.</summary>
    public (double From, double To) Positions { get; private init; }

    /// <summary>About the most that the exact ρ of a row differs from its value at t = 0.</summary>
    public double LargestChange { get; private init; }

    /// <summary>About the most that the exact ρ of a row differs from ρ*.</summary>
    public double LargestDeviation { get; private init; }

    /// <summary>Null when no row could be compared.</summary>
    public Errors? Density { get; private init; }

    /// <summary>Null when no row has a u.</summary>
    public Errors? Control { get; private init; }

    /// <summary>Rows that are no numbers or off the road, and the like. Any of them fails the solution.</summary>
    public ImmutableArray<string> Faults { get; private init; }

    /// <summary>How rows were read, where that is not just as they stand.</summary>
    public ImmutableArray<string> Notes { get; private init; }

    public ImmutableArray<Invariant> Invariants { get; private init; }

    /// <summary>An even selection of the rows, with the worst among them, for finding the cause of an error.</summary>
    public ImmutableArray<Match> Probes { get; private init; }

    /// <summary>The cells that the positions are the centres of, if they are, however the rows were read.</summary>
    public CellGrid? Cells { get; private init; }

    public (Precision Time, Precision Position, Precision Density, Precision Control) Digits { get; private init; }

    /// <summary>Whether the error stands out beside a jump, where a sound scheme may differ from the exact solution.</summary>
    public bool IsOffAtJumps { get; private init; }

    public Outcome DensityOutcome =>
        Density is null ? Outcome.Fail : Outcomes.AtMost(Density.Max, Criteria.DensityTolerance.Enclose());

    public Outcome ControlOutcome => Control is not null && Criteria.ControlTolerance is { } tolerance
        ? Outcomes.AtMost(Control.Max, tolerance.Enclose())
        : Outcome.Pass;

    public Outcome Outcome => Faults.IsEmpty ? Sparing(DensityOutcome.And(ControlOutcome)) : Outcome.Fail;

    /// <summary>A verdict on these errors, which is no failure if jumps explain them and are not judged.</summary>
    public Outcome Sparing(Outcome outcome) => IsOffAtJumps && !Criteria.JudgesJumps ? outcome.Or(Outcome.Undecided) : outcome;

    /// <summary>Goes through the rows twice: once for their grid, and once to compare them.</summary>
    /// <exception cref="DataException">There are no rows, or they are to be cell averages and fit no cells.</exception>
    public static Comparison Of(Solution solution, IEnumerable<Sample> samples, Criteria criteria)
    {
        var survey = new Survey(solution.Scenario, samples);
        if (survey.Rows == 0)
            throw new DataException("there are no rows of numbers; check that the solver ran to its end");
        CellGrid? cells = survey.Usable > 0 ? CellGrid.Of(survey, solution.Scenario.Length.Enclose()) : null;
        if (criteria.CellAverages && cells is null && survey.Usable > 0 && survey.OffRoad.Count + survey.NotFinite.Count == 0)
            throw NoCells(survey.Positions.Min);
        criteria = criteria with { CellAverages = criteria.CellAverages && cells is not null };
        return Measure(solution, samples, criteria, survey, cells);
    }

    public static DataException NoCells(double x) => new(
        $"the positions from x = {DecimalText.Nearest(x)} on are not the centres of cells that divide the road; "
        + "print each cell's centre with more digits, or leave out --cell-averages for values at points");

    private static Comparison Measure(
        Solution solution, IEnumerable<Sample> samples, Criteria criteria, Survey survey, CellGrid? cells)
    {
        Rational step = criteria.CellAverages ? solution.Scenario.Length / cells!.Count : survey.Spacing;
        var places = new Places(solution.Scenario);
        var reference = new Reference(solution, places, survey, criteria.CellAverages ? cells : null);
        var found = new Findings(solution.Scenario, criteria, survey, places, step);
        foreach (List<Sample> block in ReadAhead.Blocks(samples))
        {
            for (int start = 0; start < block.Count; start += Reference.MaxRows)
            {
                int count = Math.Min(Reference.MaxRows, block.Count - start);
                foreach (ref readonly Match match in reference.Find(CollectionsMarshal.AsSpan(block).Slice(start, count)))
                    found.Add(match);
            }

            if (found.Rows > survey.Usable)
                break;
        }

        if (found.Rows != survey.Usable)
            throw new DataException("the rows changed while they were read; wait until the solver has finished");
        Errors? density = found.Density.Total;
        Errors? control = found.Control.Total;
        (Tally Rows, string Fault)[] faults =
        [
            (survey.NotFinite, "t, x or rho is NaN, infinite or empty"),
            (found.BadControl, "u is NaN, infinite or empty"),
            (survey.OffRoad, $"the point is off the road (0 <= x <= {solution.Scenario.Length}, t >= 0)"),
        ];
        return new Comparison(solution, criteria, found.Map, found.Regions)
        {
            Rows = survey.Rows,
            Step = step,
            IsOffAtJumps = found.Jumps.Explains(isDensityOff: density?.Max.Hi > criteria.DensityTolerance.Approximate()),
            Times = (survey.Times.Min, survey.Times.Max),
            TimeValues = survey.Times.Values,
            LargestChange = found.LargestChange,
            LargestDeviation = found.LargestDeviation,
            Positions = (survey.Positions.Min, survey.Positions.Max),
            Density = density,
            Control = control,
            Faults = [.. faults.Where(each => each.Rows.Count > 0).Select(each => each.Rows.Describe(each.Fault))],
            Notes = [.. survey.Notes, .. found.Jumps.Notes(criteria.CellAverages)],
            Invariants = [.. found.Invariants.Results(), found.Balance.Result()],
            Probes = [.. found.Probes, .. new[] { density, control }.OfType<Errors>().Select(errors => errors.Worst)],
            Cells = cells,
            Digits = (survey.Times.Precision, survey.Positions.Precision, survey.DensityPrecision, survey.ControlPrecision),
        };
    }
}
