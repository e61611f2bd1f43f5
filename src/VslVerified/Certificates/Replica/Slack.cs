using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>A term whose sign confines Φ between a low and a high level.</summary>
/// <param name="Whole">The term.</param>
/// <param name="ByBranch">
/// What Coq tests in its place: minima and maxima of the slacks of the flux's smooth branches. See <c>Branches.v</c>.
/// </param>
internal sealed record Slack(Term Whole, Term ByBranch)
{
    /// <summary>A test shows only that a number is not negative. With this much to spare, it is positive.</summary>
    public static readonly Term Hair = Term.Constant(Rational.Parse("1e-18"));

    public Slack(Term smooth)
        : this(smooth, smooth)
    {
    }

    /// <param name="flux">f.</param>
    /// <param name="density">The density at which f is taken.</param>
    /// <param name="slackOf">The slack, from the value of f.</param>
    /// <param name="risesWithFlux">Whether the slack rises with that value. Otherwise it falls.</param>
    public static Slack Of(Term flux, Term density, Func<Term, Term> slackOf, bool risesWithFlux)
    {
        return new Slack(slackOf(flux.At(density)), Split(flux));

        Term Split(Term part) => part.Kind switch
        {
            TermKind.Min => Term.Of(risesWithFlux ? TermKind.Min : TermKind.Max, Split(part[0]), Split(part[1])),
            TermKind.Max => Term.Of(risesWithFlux ? TermKind.Max : TermKind.Min, Split(part[0]), Split(part[1])),
            TermKind.IfLess => SplitCases(part),
            _ => slackOf(part.At(density)),
        };

        // Each case either does not apply, or has a slack that is not negative.
        Term SplitCases(Term condition)
        {
            Term firstCase = Term.Of(TermKind.Max, (condition[0] - condition[1]).At(density), Split(condition[2]));
            Term secondCase = Term.Of(TermKind.Max, (condition[1] - condition[0] - Hair).At(density), Split(condition[3]));
            return Term.Of(TermKind.Min, firstCase, secondCase);
        }
    }
}
