using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// Checks a proposal for one window. Its positive polynomial B(s) on [−1, 1] defines the progress ỹ(s) = From + c·∫B, where c
/// makes it end at To. The check encloses Φ(ỹ)/B.
/// </summary>
/// <remarks>
/// One side is the cover: N/D ≥ ±B everywhere, so Φ ≥ B for a minimum and Φ ≤ B for a maximum. The other side is the value
/// along the proposed path, which the extremum cannot be worse than. Each condition is written so that a NaN fails it.
/// </remarks>
internal sealed class ResidualCheck
{
    private readonly double to;
    private readonly ChebyshevModel speed;
    private readonly ChebyshevModel progress;
    private readonly Interval scale;
    private readonly Expansion? main;

    public ResidualCheck(ScalarLoop loop, WindowProposal proposal)
    {
        Loop = loop;
        From = proposal.From;
        to = proposal.To;
        if (Polynomial(proposal.Speed) is not { } proposed)
            return;
        speed = proposed;
        ChebyshevModel integral = speed.Integral();
        scale = ((Interval)to - From) / integral.At(1);
        progress = ChebyshevModel.From(From) + (ChebyshevModel.From(scale) * integral);
        bool goesForward = From >= 0 && scale.Lo > 0 && speed.StaysWithin(new(double.Epsilon, double.MaxValue));
        if (!goesForward)
            return;
        ChebyshevModel level = loop.Orientation > 0 ? speed : -speed;
        main = Expansion.About(proposal.Path, loop, new WindowPart(loop, progress, level));
        if (main is not null)
            Margin = (main.TrueSlack() / (main.Denominator * speed)).Range;
    }

    public ScalarLoop Loop { get; }

    public double From { get; }

    /// <summary>Contains (N/D ∓ B)/B along the path. The cover cannot succeed unless this is non-negative.</summary>
    public Interval Margin { get; } = Interval.Undefined;

    /// <summary>The polynomial with these coefficients, or null if there are none or too many.</summary>
    public static ChebyshevModel? Polynomial(ImmutableArray<double> coefficients) =>
        coefficients.IsDefaultOrEmpty || coefficients.Length > ChebyshevModel.MaxTerms
            ? null
            : ChebyshevModel.Polynomial(coefficients.AsSpan());

    /// <summary>The proved window, if a proof is found within this many boxes.</summary>
    public Window? Prove(Interval startTime, ImmutableArray<RoadPart> roots, ICoverGuide guide, long boxes)
    {
        Interval shortfall = Loop.CoverShortfall == 0 ? 0 : Loop.CoverShortfall / speed.Range;
        Interval ratio = 1 + (Loop.Orientation * new Interval(-shortfall.Hi, Margin.Hi));
        if (main is null || !(Margin.Hi >= 0 && Margin.Hi < 0.5 && ratio.Lo > 0.5))
            return null;
        bool proved = new RoadCover(Loop, main, guide, boxes).Proves(roots);
        return proved ? new Window(new Interval(From, to), progress, speed, ratio, scale, startTime) : null;
    }
}
