using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>One file of <c>vsl compare --no-control</c>.</summary>
internal sealed record RiemannFile(string Name, RiemannErrors Errors, ReadingLog Log);

/// <summary>The verdict on solutions of a Riemann problem. It rests on the L1 error, or on its order.</summary>
/// <param name="Files">From coarse to fine. Several have different steps and the same last time.</param>
/// <param name="Tolerance">The largest L1 error that passes.</param>
/// <param name="Order">The order that is claimed, if any.</param>
/// <param name="JudgesFinest">Whether the finest file of a study must also be within the tolerance.</param>
internal sealed record RiemannJudgement(IReadOnlyList<RiemannFile> Files, Rational Tolerance, Rational? Order, bool JudgesFinest)
{
    private const string Basis = "The verdict rests on the L1 error, since no correct scheme converges in the maximum norm "
        + "at a shock.";

    public Outcome Outcome
    {
        get
        {
            if (Faulty is not null)
                return Outcome.Fail;
            Outcome byErrors = Files.Count == 1 ? Within(Finest) : Convergence.And(JudgesFinest ? Within(Finest) : Outcome.Pass);
            return Finest.LastTime > 0 ? byErrors : byErrors.And(Outcome.Undecided);
        }
    }

    private RiemannErrors Finest => Files[^1].Errors;

    private RiemannFile? Faulty => Files.FirstOrDefault(file => file.Errors.Fault is not null);

    /// <summary>A monotone scheme has at least the order 1/2 in L1, and no more at a contact.</summary>
    private Rational LeastOrder => (Order ?? 0.5m) - Study.Allowance;

    /// <summary>From the coarsest file to the finest, since the error of a shock depends on its place in the cell.</summary>
    private Interval Observed =>
        Logarithm.Log(Files[0].Errors.LastL1 / Finest.LastL1) / Logarithm.Log(Files[0].Errors.Step / Finest.Step);

    /// <summary>Solutions that are exact up to rounding have no order to show.</summary>
    private Outcome Convergence =>
        Order is null && Files.All(file => file.Errors.L1.Hi <= 1e-6 * Tolerance.Approximate())
            ? Outcome.Pass
            : Outcomes.AtMost(LeastOrder.Enclose(), Observed);

    private string Reason
    {
        get
        {
            if (Faulty is { Errors.Fault: { } row } file)
                return $"rho is not a finite number in {Spelling.Printable(file.Name, 200)} at {row.Where}";
            string size = $"the L1 error of rho is in {ShortBounds.Of(Finest.L1)}, and {Tolerance} is allowed";
            string order = Files.Count > 1 && Observed.IsDefined
                ? $"the order of the L1 error is in {ShortBounds.Of(Observed)}, and {LeastOrder} is needed"
                : "the errors are too small to show an order";
            string study = JudgesFinest ? $"{order}; {size}" : order;
            return (Files.Count == 1 ? size : study) + Judgement.But(FindCaveats().Select(caveat => caveat.Message));
        }
    }

    public void WriteText(TextWriter output)
    {
        foreach ((string name, RiemannErrors errors, ReadingLog log) in Files)
        {
            output.WriteLine($"{Spelling.Printable(name, 200)}: {ReadingLog.Counted(errors.Rows, "row")}, "
                + $"L1 error {ShortBounds.Of(errors.L1)}, largest error {ShortBounds.Of(errors.Max)}");
            foreach (string line in Remarks(errors, log))
                output.WriteLine("  " + line);
        }

        output.WriteLine(Basis);
        output.WriteLine($"{Judgement.Word(Outcome)}: {Reason}");
    }

    public void WriteJson(TextWriter output)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("verdict", Judgement.Word(Outcome));
        json.Writer.WriteString("reason", Reason);
        json.Writer.WriteString("norm", "l1");
        json.Exact("atol", Tolerance);
        json.Bounds("order", Files.Count > 1 ? Observed : Interval.Undefined);
        JudgementJson.WriteCaveats(json, FindCaveats());
        json.Objects("files", Files, file =>
        {
            json.Writer.WriteString("name", file.Name);
            json.Writer.WriteNumber("rows", file.Errors.Rows);
            json.Bounds("l1", file.Errors.L1);
            json.Bounds("max", file.Errors.Max);
            json.Objects("notes", Remarks(file.Errors, file.Log), note => json.Writer.WriteString("message", note));
        });
        json.Finish();
    }

    private static IEnumerable<string> Remarks(RiemannErrors errors, ReadingLog log)
    {
        foreach (string line in log.Layout.Concat(log.Notes))
            yield return line;
        if (errors.RowsOnShocks > 0)
            yield return $"On a jump, where any value in between passes: {ReadingLog.Counted(errors.RowsOnShocks, "row")}.";
    }

    private Outcome Within(RiemannErrors errors) => Outcomes.AtMost(errors.L1, Tolerance.Enclose());

    private IEnumerable<Caveat> FindCaveats()
    {
        foreach (Caveat doubt in Files.SelectMany(file => file.Log.Doubts).Distinct())
            yield return doubt;
        if (Finest.LastTime == 0)
            yield return new("initial-only", "every row is at t = 0");
        if (Finest.IsSparse)
            yield return new("few-points", "the rows of the last time cover little of the road");
    }
}
