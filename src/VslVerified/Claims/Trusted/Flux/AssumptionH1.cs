using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Decides (H1) and encloses its δ, by the arguments in spec/verdicts.md. l̃ itself is never computed.</summary>
internal sealed class AssumptionH1
{
    private const string Dips = "F stops rising with l before it meets f, against (4).";

    private readonly SectionFacts section;

    public AssumptionH1(SectionFacts section)
    {
        this.section = section;
        Finding = Decide();
    }

    public Finding Finding { get; }

    /// <summary>The largest δ. Undefined unless (H1) holds.</summary>
    public Interval Delta { get; private set; } = Interval.Undefined;

    /// <summary>Whether δ is exactly ρmax.</summary>
    public bool DeltaIsMaxDensity { get; private set; }

    /// <summary>ρ* &lt; δ. Without (H1) it is read as: F rises with l at all densities up to one above ρ*.</summary>
    public Finding SetPointBelowDelta()
    {
        const string Rises = "F rises with l at all densities up to one above ρ*.";
        if (section.ExactSetPoint == section.ExactMaxDensity)
            return Finding.Positive("ρmax − ρ*", 0);
        if (Finding.Holds)
            return Finding.Positive("δ − ρ*", Delta - section.SetPoint, tied: SetPointIsDelta());

        Interval light = new(0, section.SetPoint.Hi * (1 + 1e-9));
        if (!section.HasSpeedLimitRatio && section.Shape.IsPositiveBetween(0, light.Hi))
            return Finding.Proved(Rises);
        if (section.LimitedFlow is not { } flow)
            return Finding.Undecided("δ is not known.");
        return Finding.Of(
            CoverPlane(flow, light, box => flow.SlopeSign(box) > 0, refutes: point => point.Density <= section.ExactSetPoint),
            Rises,
            "F does not rise with l at some density up to ρ*, so no δ is above ρ*.",
            _ => "δ is not known.");
    }

    private static Witness SlopeAt(ILimitedFlow flow, DensityAndRatio point) =>
        new("dF/dl", flow.SlopeAt(point)) { Density = point.Density, SpeedLimitRatio = point.Ratio };

    private static string Unresolved(IReadOnlyList<DensityRatioBox> boxes)
    {
        string density = DecimalText.Rough(boxes[0].Density.Midpoint, 3);
        string ratio = DecimalText.Rough(boxes[0].Ratio.Midpoint, 3);
        return $"Near ρ = {density}, l = {ratio}, the way F depends on l is not resolved.";
    }

    /// <summary>F starts below f, and has no point with ∂F/∂l = 0, ∂²F/∂l² ≥ 0 and F ≤ f.</summary>
    private static bool HasNoDip(SmoothLimitedFlow flow, DensityRatioBox box)
    {
        if (box.Ratio.Lo == 0 && !flow.StartsBelowUnlimited(box))
            return false;
        if (flow.SlopeSign(box) != 0 || flow.HasOnlyPeaks(box))
            return true;
        return flow.SignOfExcess(box) > 0 && flow.IsSmooth(box);
    }

    /// <summary>F does not rise at any ratio up to this one, so (4) fails whatever l̃ is.</summary>
    private static bool NeverRises(ILimitedFlow flow, DensityAndRatio point) =>
        flow.SlopeOn(new(point.Density.Enclose(), new(0, point.Ratio.Enclose().Hi))).Hi <= 0;

    private Finding Decide()
    {
        if (RefuteAtJamDensity() is { } jammed)
            return jammed;
        return section.LimitedFlow switch
        {
            SmoothLimitedFlow flow => RefuteInLightTraffic(flow) ?? DecideSmooth(flow),
            ConditionalLimitedFlow flow => RefuteInLightTraffic(flow) ?? DecideConditional(flow),
            _ when section.HasSpeedLimitRatio => Finding.Undecided("F has too many conditions to be followed."),
            _ => DecideProportional(),
        };
    }

    /// <summary>Without l in the formula, F = l·f.</summary>
    private Finding DecideProportional()
    {
        if (!section.Shape.IsPositive)
            return Finding.Undecided("f is not shown to be positive at every density.");
        SetDelta(firstZero: default);
        return Finding.Proved("F = l·f rises with l at every density, so l̃ = 1 and δ = ρmax.");
    }

    /// <summary>(4) and (5) make F rise to f(ρmax). It cannot rise to 0 unless it starts below 0.</summary>
    private Finding? RefuteAtJamDensity()
    {
        bool startsAtOrAboveZero =
            section.LimitedFlow?.StartsAtOrAboveZero(section.ExactMaxDensity) ?? !section.HasSpeedLimitRatio;
        if (!section.Shape.StopsAtMaxDensity || !startsAtOrAboveZero)
            return null;
        return Finding.Refuted(
            "At the jam density ρmax nothing flows, so a higher speed limit cannot raise the flow, against (4).",
            new("f", 0) { Density = section.ExactMaxDensity });
    }

    /// <summary>(4) and (6) make F rise up to l = 1 on an almost empty road.</summary>
    private Finding? RefuteInLightTraffic(ILimitedFlow flow)
    {
        Rational light = Decimals.Below(1e-6 * section.MaxDensity.Hi, 1);
        Interval densities = new(0, light.Enclose().Hi);
        if (flow is SmoothLimitedFlow && flow.SlopeSign(new(densities, 1)) < 0)
        {
            return Finding.Refuted(
                $"At every density up to {light} a mild limit raises the flow, so no δ meets (4) and (6).",
                SlopeAt(flow, new(light, 1)));
        }

        DensityAndRatio mild = new(light, 0.9999m);
        if (!(flow.SlopeOn(new(densities, mild.Ratio.Enclose())).Hi <= 0))
            return null;
        return Finding.Refuted(
            $"At every density up to {light} a mild limit does not lower the flow, so no δ meets (4) and (6).", SlopeAt(
                flow, mild));
    }

    /// <summary>Without a dip, l̃ = 1 where ∂F/∂l &gt; 0 at l = 1, and l̃ &lt; 1 where it is negative.</summary>
    private Finding DecideSmooth(SmoothLimitedFlow flow)
    {
        CoverResult<DensityRatioBox> cover = CoverPlane(
            flow, section.Densities, box => HasNoDip(flow, box),
            point => NeverRises(flow, point) || IsBeforeMeeting(flow, point));
        Finding noDip = Finding.Of(
            cover,
            "At every density, F rises with l until it first meets f, and does not fall below f again.",
            Dips,
            Unresolved);
        if (!noDip.Holds)
            return noDip;
        bool flowsWhenStopped = Enclosure.Sign(flow.Value.At(section.ExactSetPoint, 0)) != 0;
        noDip = noDip.Adding(flowsWhenStopped ? "But F(ρ, 0) is not 0, which (8) also needs." : "");
        if (!flow.Slope.IsZeroThroughout(second: 1))
            return WithDelta(noDip, density => flow.SlopeSign(new(density, 1)));
        SetDelta(firstZero: default);
        return noDip;
    }

    private Finding DecideConditional(ConditionalLimitedFlow flow)
    {
        if (flow.Capped is { } capped && capped.Test.Formula.Uses(1))
        {
            Finding meetsCap = Finding.Of(
                CoverPlane(flow, section.Densities, capped.RisesToCap, point => NeverRises(flow, point)),
                "At every density, F rises with l until it meets f, and then stays there.",
                Dips,
                Unresolved);
            return meetsCap.Holds ? WithDelta(meetsCap, density => capped.Side(new(density, 1))) : meetsCap;
        }

        Finding rises = Finding.Of(
            CoverPlane(flow, section.Densities, box => flow.SlopeSign(box) > 0, point => NeverRises(flow, point)),
            "F rises with l at every density, so l̃ = 1 and δ = ρmax.",
            Dips,
            Unresolved);
        if (rises.Holds)
            SetDelta(firstZero: default);
        return rises;
    }

    /// <summary>δ is where a sign, which is 1 where l̃ = 1 and −1 where l̃ &lt; 1, first stops being 1.</summary>
    private Finding WithDelta(Finding holds, Func<Interval, int> sign)
    {
        (double? Before, double? After) firstZero = Cover.FirstZero(section.Densities, section.Allow(Budget.Small), sign);
        if (firstZero.Before == 0)
            return Finding.Undecided("On an almost empty road, ∂F/∂l at l = 1 cannot be told from 0.");
        SetDelta(firstZero);
        return holds;
    }

    private void SetDelta((double? Before, double? After) firstZero)
    {
        double top = section.MaxDensity.Hi;
        Delta = Enclosure.Min(section.MaxDensity, new(firstZero.Before ?? top, firstZero.After ?? top));
        DeltaIsMaxDensity = firstZero.Before is null;
    }

    /// <summary>What locates δ has only one zero in its enclosure, and that is exactly ρ*.</summary>
    private bool SetPointIsDelta() => Delta.Contains(section.ExactSetPoint) && section.LimitedFlow switch
    {
        SmoothLimitedFlow flow => flow.IsLevelAt(section.ExactSetPoint) && flow.SlopeFallsWithDensity(Delta),
        ConditionalLimitedFlow { Capped: { } capped } when !DeltaIsMaxDensity => capped.IsMetOnlyAt(section.ExactSetPoint, Delta),
        _ => false,
    };

    /// <summary>Whether F differs from f at all ratios up to this point, so that l̃ is beyond it.</summary>
    private bool IsBeforeMeeting(SmoothLimitedFlow flow, DensityAndRatio point)
    {
        Interval density = point.Density.Enclose();
        Interval ratios = new(0, point.Ratio.Enclose().Hi);
        return Cover.Line(ratios, section.Allow(Budget.Small / 50), ratio => flow.SignOfExcess(new(density, ratio)) != 0).IsProof;
    }

    /// <summary>
    /// Covers these densities and all ratios. A point with ∂F/∂l ≤ 0 is a counterexample if it <paramref name="refutes"/>.
    /// </summary>
    private CoverResult<DensityRatioBox> CoverPlane(
        ILimitedFlow flow, Interval densities, Func<DensityRatioBox, bool> isClear, Func<DensityAndRatio, bool> refutes)
    {
        DensityRatioBox whole = new(densities, Interval.UnitRange);
        return Cover.Run([whole], section.Allow(Budget.Medium), box => box, isClear, Refute, Halve);

        Witness? Refute(DensityRatioBox box) => section.Search.Dips(box.Density, box.Ratio)
            .Where(point => IsInDomain(point) && flow.SlopeOn(DensityRatioBox.At(point)).Hi <= 0 && refutes(point))
            .Select(point => SlopeAt(flow, point))
            .FirstOrDefault();

        (DensityRatioBox, DensityRatioBox)? Halve(DensityRatioBox box)
        {
            bool byRatio = section.Search.HalvesRatio(
                isClear(box with { Ratio = box.Ratio.Midpoint }),
                isClear(box with { Density = box.Density.Midpoint }),
                box.Ratio.Width * densities.Width / box.Density.Width);
            if (byRatio && Cover.Halves(box.Ratio, Interval.UnitRange) is var (low, high))
                return (box with { Ratio = low }, box with { Ratio = high });
            if (Cover.Halves(box.Density, densities) is var (light, dense))
                return (box with { Density = light }, box with { Density = dense });
            return null;
        }
    }

    private bool IsInDomain(DensityAndRatio point) =>
        point.Density.Sign > 0 && point.Density <= section.ExactMaxDensity && point.Ratio.Sign > 0 && point.Ratio < 1;
}
