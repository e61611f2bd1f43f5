using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// x, ρ0 and E on a stretch of one section, as polynomials in a place that runs from −1 to 1. See
/// <c>proofs/Certificates/Panels.v</c>.
/// </summary>
internal sealed class Panel
{
    /// <param name="start">Where it starts.</param>
    /// <param name="hint">Its end and its degree.</param>
    /// <param name="profile">ρ0, before it is cut to that degree.</param>
    /// <param name="law">The law on its section.</param>
    /// <param name="before">The panel before it, if there is one.</param>
    /// <param name="budget">Counts the work.</param>
    public Panel(Rational start, PanelHint hint, PaddedInterval[] profile, LawTerms law, Panel? before, WorkBudget budget)
    {
        var models = Polynomial.Arithmetic(PaddedInterval.Unit, budget);
        Start = start;
        Hint = hint;
        Law = law;
        Positions = PositionsOn(start, hint.End);
        Densities = models.Cut(hint.Degree, profile);

        // E gains the integral of the deviation's middle, and the length times what that leaves out.
        PaddedInterval[] deviation = models.Add(Densities, [-law.SetPoint]);
        double[] middles = Array.ConvertAll(deviation, term => term.Middle);
        PaddedInterval leftOut = models.Range(models.Add(deviation, models.Scale(-1, Polynomial.Exact(middles))));
        PaddedInterval[] gain = models.Add(Polynomial.Integral(middles), [PaddedInterval.Hull(0, 2 * leftOut)]);
        PaddedInterval excessAtStart = before is null ? 0 : Polynomial.Over(before.Excesses, 1);
        Excesses = models.Add([excessAtStart], models.Scale(Positions[1], gain));
    }

    public Rational Start { get; }

    public PanelHint Hint { get; }

    public LawTerms Law { get; }

    public PaddedInterval[] Positions { get; }

    public PaddedInterval[] Densities { get; }

    public PaddedInterval[] Excesses { get; }

    /// <summary>A position on a jump belongs to the panel that starts there. See <c>owns</c> in <c>Panels.v</c>.</summary>
    public static Panel Owner(IReadOnlyList<Panel> panels, Rational position) =>
        panels.FirstOrDefault(panel => position < panel.Hint.End, panels[^1]);

    public static PaddedInterval[] PositionsOn(Rational start, Rational end) =>
        [PaddedInterval.Of((start + end) / 2).Rounded(), PaddedInterval.Of((end - start) / 2).Rounded()];

    public InitialData At(Rational position)
    {
        PaddedInterval place = PaddedInterval.Of(((2 * position) - Start - Hint.End) / (Hint.End - Start)).Rounded();
        return new(PaddedInterval.Of(position), Polynomial.Over(Densities, place), Polynomial.Over(Excesses, place));
    }
}
