using VslVerified.ClosedForm;
using static VslVerified.Tests.ClosedForm.Covers;

namespace VslVerified.Tests.ClosedForm;

/// <summary>
/// A claim about Φ that is false at one known time and place, by as little as asked. No part of the cover may clear a box that
/// holds that point. The place is found by sampling, which the cover does not use.
/// </summary>
internal sealed class Trap
{
    private const int Samples = 64;

    public Trap(Scenario scenario, double progress, double spread, double moment)
    {
        (Loop, Moment) = (ScalarLoop.Of(scenario), moment);
        Path = ChebyshevModel.Polynomial([progress - (spread * moment), spread]);
        (Least, Competitor, Piece, Fraction) = Lowest(Path.At(moment).Midpoint);
        double step = 1e-4 * progress;
        Drift = spread * (Lowest(progress + step).Value - Lowest(progress - step).Value) / (2 * step);
    }

    /// <summary>Minima inside the road and at each end, on each sheet, in a table, and on long and short roads.</summary>
    public static Scenario[] Roads { get; } =
    [
        Paper.Road(Paper.FreeLaw, "0.7 + 0.85*exp(-((x - 0.37)/0.2)^2)"),
        Paper.Road(new FreeInletLaw(1.4m), "0.5 - 0.4*sin(7*x)"),
        Paper.Road(Paper.FreeLaw, "0.2 + x^2"),
        Paper.Road(Paper.FreeLaw, "1.2 - x^1.5"),
        Paper.Road(Paper.FreeLaw, new TableProfile([0, 0.2m, 0.45m, 0.5m, 0.9m, 1], [0.7m, 1.1m, 0.2m, 0.25m, 1.5m, 1])),
        Paper.Road(Paper.FixedLaw, "0.7 + 3*x*(0.8 - x)"),
        Paper.Road(Paper.FixedLaw, "0.7 - 2.6*x*(1 - x)"),
        Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.2m, 0.45m, 0.5m, 0.9m, 1], [0.7m, 0.9m, 1.4m, 1.38m, 0.8m, 0.7m])),
        new("rho*exp(-rho/40)", 120, 50, 30, new FixedInletLaw(0.5m, 0.001m), new FormulaProfile("30 + x*(45 - x)/10"), 1),
        new("rho*exp(-rho)", 1.6m, 0.01m, 0.7m, new FixedInletLaw(9, 400), new FormulaProfile("0.7 + 0.8*sin(250*x)"), 1),

        // On a convex corner of the flux, beside a concave one, and in a cubic flux table.
        Paper.Road(Paper.FreeLaw, "0.5 + 0.9*x^2", "1 + abs(rho - 1)"),
        Paper.Road(Paper.FreeLaw, "0.7 + 0.85*exp(-((x - 0.37)/0.2)^2)", "min(rho, 0.9 - 0.5*rho)"),
        new(
            new Road(
                new TableDiagram([0, 0.5m, 1, 1.6m], [0, 0.5m, 0.4m, 0.1m], TableShape.Cubic), 1.6m, 1, 0.7m,
                new FormulaProfile("0.7 + 3*x*(1 - x)")),
            Paper.FreeLaw,
            1),

        // On a corner of the profile, on each side of a jump, and at the border of two sections.
        Paper.Road(Paper.FreeLaw, new TableProfile([0, 0.2m, 0.45m, 1], [0.7m, 0.6m, 0.1m, 1], TableShape.Linear)),
        Paper.Road(Paper.FreeLaw, "if(x < 0.4, 0.7 - x, 0.6 + x/2)"),
        Paper.Road(Paper.FixedLaw, "if(x < 0.4, 0.7, 2.1 - 1.5*x)"),
        new(
            new Road(
                new FormulaDiagram("rho*(1 - rho/rho_max)"), 1.6m, 1, 0.5m, new FormulaProfile("1 - 0.6*x"), null,
                [new(0.5m), new(1) { MaxDensity = 0.8m, SetPoint = 0.3m }]),
            Paper.FreeLaw,
            1),
    ];

    /// <summary>
    /// A road whose bottleneck is at a corner of the flux that is not written as one, so that no slope is known.
    /// </summary>
    public static Scenario Corner { get; } =
        Paper.Road(Paper.FreeLaw, "0.7 + 0.7*x", "1 + sqrt(0.5*(rho - 1)^2 + 0.5*(1 - rho)^2)");

    public ScalarLoop Loop { get; }

    /// <summary>y as a function of s.</summary>
    public ChebyshevModel Path { get; }

    /// <summary>The s at which the claim is false.</summary>
    public double Moment { get; }

    public Competitor Competitor { get; }

    public int Piece { get; }

    public double Fraction { get; }

    /// <summary>The minimum of N/D over the road at that moment.</summary>
    private double Least { get; }

    /// <summary>Its derivative in s.</summary>
    private double Drift { get; }

    /// <summary>A level that is this share above the minimum at the moment, and falls away from it at other times.</summary>
    public WindowPart Claim(double excess, double fall)
    {
        double bend = fall * Math.Abs(Least), top = Least + (excess * Math.Abs(Least));
        double[] terms = [top - (Drift * Moment) - (bend * (0.5 + (Moment * Moment))), Drift + (2 * bend * Moment), -0.5 * bend];
        return new(Loop, Path, ChebyshevModel.Polynomial(terms));
    }

    public IEnumerable<WindowPart> TimesAround(WindowPart times, int depth) => depth < 0 ? []
        : TimesAround(Moment <= times.Range.Midpoint ? times.Halves.Early : times.Halves.Late, depth - 1).Prepend(times);

    /// <summary>
    /// The road parts that have to find the minimum: an end of a piece, or ever smaller parts of the road around it.
    /// </summary>
    public IEnumerable<RoadPart> PartsAround(int depth)
    {
        int section = Loop.InitialProfile.Pieces[Piece].Section.Index;
        RoadPart[] roots = [.. Roots(Loop).Skip(3 * section).Take(3)];
        IEnumerable<RoadPart> ends = roots[..2];
        for (RoadPart part = roots[2]; depth-- > 0; part = IsOnTheLeft(part.Halves.Left) ? part.Halves.Left : part.Halves.Right)
        {
            if (ends.FirstOrDefault(end => end.Piece == Piece && end.Fractions == Fraction) is { } holder)
            {
                yield return holder;
                yield break;
            }

            yield return part;
            ends = part.SidesOfBreak;
        }

        bool IsOnTheLeft(RoadPart left) => Piece + Fraction <= left.LastPiece + left.Fractions.Hi;
    }

    private (double Value, Competitor Competitor, int Piece, double Fraction) Lowest(double progress)
    {
        ProgressTerms<Interval> terms = Loop.TermsAt((Interval)progress);
        return Enumerable.Range(0, Loop.InitialProfile.Pieces.Count)
            .SelectMany(
                piece => Loop.CompetitorsOn(Loop.InitialProfile.Pieces[piece].Section).Select(each => LowestOn(piece, each)))
            .MinBy(found => found.Value);

        (double Value, Competitor, int, double) LowestOn(int piece, Competitor competitor)
        {
            double best = Enumerable.Range(0, Samples + 1).Select(i => (double)i / Samples).MinBy(Value);
            for (double step = 0.5 / Samples; step > (competitor == Competitor.WholeFlux ? 1e-15 : 1e-9); step /= 2)
                best = new[] { best, Math.Max(0, best - step), Math.Min(1, best + step) }.MinBy(Value);
            Competitor smooth = competitor == Competitor.WholeFlux ? Smooth(Loop.InitialProfile.Over(piece, best)) : competitor;
            return (Value(best), smooth, piece, best);

            double Value(double fraction)
            {
                Quotient<Interval> quotient = Loop.QuotientOn(terms, Loop.InitialProfile.Over(piece, fraction), competitor, 0);
                return quotient.Numerator.Value.Midpoint / quotient.Denominator.Value.Midpoint;
            }
        }

        // The corner that a place is on, or else its branch.
        Competitor Smooth(ProfileSample<Interval> sample) => Competitor
            .PartsOf(sample.Section.Flux, FreeInletLoop.Density(terms, sample) + Interval.Around(0, 1e-12))
            .OrderByDescending(competitor => competitor.IsCorner).First();
    }
}
