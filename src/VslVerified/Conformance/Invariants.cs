using System.Runtime.CompilerServices;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>A property of the closed loop, checked on the rows of a solution and nowhere between them.</summary>
/// <param name="Id">A name that does not change.</param>
/// <param name="Statement">The property, for people.</param>
/// <param name="Outcome">Null when the rows cannot show it.</param>
/// <param name="Detail">Where it fails, or why it was not checked.</param>
internal sealed record Invariant(string Id, string Statement, Outcome? Outcome, string Detail = "")
{
    /// <summary>Whether the exact solution breaks it too, in every row that does.</summary>
    public bool ExactFailsToo { get; init; }
}

/// <summary>
/// Checks the ranges, the inlet condition (14) and the decay bound (17), each with the tolerance as slack. ρ* and ρmax are those
/// of a row's own section.
/// </summary>
internal sealed class Invariants(Scenario scenario, Criteria criteria)
{
    private readonly Interval slack = criteria.DensityTolerance.Enclose();
    private readonly Interval highestControl = 1 + criteria.ControlSlack(scenario);
    private readonly Watch density = new();
    private readonly Watch control = new();
    private readonly Watch inlet = new();
    private readonly Watch decay = new();

    public void Add(in Match match)
    {
        ref readonly Sample row = ref match.Sample;
        Interval top = match.Place.HoldsJump ? scenario.MaxDensityBounds : match.Place.Section.MaxDensityBounds;
        density.Add(row, row.Density, InRange(row.Density, top + slack), match.Density.Lo > top.Hi || match.Density.Hi <= 0);
        if (row.Control is { IsFinite: true } u && !match.Place.HoldsJump)
            control.Add(row, u, InRange(u, highestControl), match.Control.Lo > 1 || match.Control.Hi <= 0);

        // A point on a jump has no single ρ*.
        if (match.Place.BeforeJump is not null)
            return;
        Interval deviation = (row.Density.Bounds - match.Place.SetPoint).Abs();
        if (row.Position.Value == 0 && scenario.Law is FixedInletLaw)
            inlet.Add(row, row.Density, Outcomes.AtMost(deviation, slack + (scenario.InletGap?.Magnitude ?? 0)));
        decay.Add(row, row.Density, Outcomes.AtMost(deviation, match.Moment.DecayBound + slack));
    }

    public Invariant[] Results() =>
    [
        density.Result("rho-range", "0 < rho <= rho_max", "rho", "no rows"),
        control.Result("u-range", "0 < u <= 1", "u", "no u"),
        inlet.Result("inlet", "rho = rho_star at x = 0", "rho", scenario.Law is FixedInletLaw ? "no row at x = 0" : "free inlet"),
        decay.Result("decay", "the decay bound (17)", "rho", "no rows"),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Outcome InRange(Reading value, Interval top) =>
        value.Value <= 0 ? Outcome.Fail : Outcomes.AtMost(value.Bounds, top);

    private sealed class Watch
    {
        private readonly Tally failures = new();
        private Outcome? outcome;
        private Reading first;
        private bool exactFailsEach = true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Sample row, Reading value, Outcome found, bool exactFails = false)
        {
            outcome = found.And(outcome ?? Outcome.Pass);
            if (found == Outcome.Fail)
                AddFailure(row, value, exactFails);
        }

        private void AddFailure(in Sample row, Reading value, bool exactFails)
        {
            first = failures.Count == 0 ? value : first;
            failures.Add(row);
            exactFailsEach &= exactFails;
        }

        public Invariant Result(string id, string statement, string quantity, string whyNot)
        {
            if (outcome != Outcome.Fail)
                return new(id, statement, outcome, outcome is null ? whyNot : "");
            string excuse = exactFailsEach ? "; the exact solution breaks it there too" : "";
            string detail = $"{failures.Describe("broken")}, where {quantity} = {first}{excuse}";
            return new(id, statement, outcome, detail) { ExactFailsToo = exactFailsEach };
        }
    }
}
