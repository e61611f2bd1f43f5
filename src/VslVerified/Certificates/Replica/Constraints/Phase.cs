using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// A stretch of time with a parameter from −1 to 1. It gives the scale, the tilt, the weight and the two bounds on the norm of
/// <see cref="StateTerms"/>. See <c>proofs/Certificates/Constraints/Phases.v</c>.
/// </summary>
internal abstract record Phase
{
    /// <summary>The five models, at a model of the parameter.</summary>
    public abstract PaddedInterval[][] State(Sheets models, PaddedInterval[] moment);

    /// <summary>One state for all moments.</summary>
    public sealed record Steady(PaddedInterval[] Values) : Phase
    {
        public override PaddedInterval[][] State(Sheets models, PaddedInterval[] moment) =>
            [.. Values.Select(models.Curves.Constant)];
    }

    /// <summary>All time for a straight descent with this norm. It keeps its shape, and the scale runs from 0 to 1.</summary>
    public sealed record Descent(PaddedInterval Norm) : Phase
    {
        public override PaddedInterval[][] State(Sheets models, PaddedInterval[] moment) =>
            [models.Curves.Scale(PaddedInterval.Inverse(2), models.Curves.Add(moment, [1])), [0], [1], [Norm], [Norm]];
    }

    /// <summary>A window that starts at this time.</summary>
    public sealed record InWindow(FixedInletLaw Law, PaddedInterval Start, WindowModel Window) : Phase
    {
        private readonly Term decay = Term.Of(TermKind.Exp, -Term.Constant(Law.Sigma) * Term.Input(0));
        private readonly PaddedInterval gamma = PaddedInterval.Of(Law.Gamma);

        public override PaddedInterval[][] State(Sheets models, PaddedInterval[] moment)
        {
            PaddedInterval[] elapsed = models.Curves.Scale(Window.Stretch / Window.Ratio, models.Curves.Add(moment, [1]));
            PaddedInterval[] shape = models.Along.Horner(Window.Shape, moment);
            return
            [
                models.Along.Evaluate(decay, models.Curves.Add([Start], elapsed)),
                models.Along.Horner(Window.Progress, moment),
                [1],
                models.Curves.Scale(Window.Ratio.Lo / gamma, shape),
                models.Curves.Scale(Window.Ratio.Hi / gamma, shape),
            ];
        }
    }

    /// <summary>All time after a window. The parameter runs over the scale, from 0 to the norm at that time.</summary>
    /// <param name="Terms">The gains and the length.</param>
    /// <param name="Start">The time.</param>
    /// <param name="Progress">y then.</param>
    /// <param name="Largest">A bound on max |ρ0 − ρ* + xy| then.</param>
    /// <param name="Outlet">ρ0 − ρ* at the outlet.</param>
    public sealed record Tail(
        StateTerms Terms, PaddedInterval Start, double Progress, PaddedInterval Largest, PaddedInterval Outlet) : Phase
    {
        public override PaddedInterval[][] State(Sheets models, PaddedInterval[] moment)
        {
            PaddedInterval weights = PaddedInterval.Hull(0, PaddedInterval.Inverse(Largest));
            PaddedInterval lead = Largest - (Terms.Length * Progress);
            PaddedInterval norm = PaddedInterval.Exp(-Terms.Sigma * Start) * Largest;
            return
            [
                models.Curves.Scale(norm / 2, models.Curves.Add(moment, [1])),
                [(1 - (weights * lead)) / Terms.Length],
                [weights],
                [1 + (weights * (Outlet - lead))],
                [1],
            ];
        }
    }
}
