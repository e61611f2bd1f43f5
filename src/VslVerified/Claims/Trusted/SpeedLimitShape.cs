using VslVerified.Intervals;
using VslVerified.Model;
using Box = (VslVerified.Intervals.Interval Density, VslVerified.Intervals.Interval Ratio);

namespace VslVerified.Claims.Trusted;

/// <summary>Assumption (H1) and its constant δ, by the argument in spec/check.md. l̃ itself is never computed.</summary>
internal sealed class SpeedLimitShape
{
    private const int Budget = 30_000;

    private readonly Scenario scenario;
    private readonly FluxShape flux;
    private readonly Expression flow;
    private readonly Interval densities;

    public SpeedLimitShape(Scenario scenario, FluxShape flux)
    {
        (this.scenario, this.flux, densities) = (scenario, flux, new(0, scenario.MaxDensityBounds.Hi));
        flow = scenario.FluxModel.Limited is { } limited ? new(limited.Formula) : flux.Value;
        (Finding finding, Threshold) = scenario.HasSpeedLimitRatio ? Decide()
            : flux.IsPositive
                ? (Finding.Proved("F = l·f rises with l at every density, so l̃ = 1 and δ = ρmax."), scenario.MaxDensityBounds)
            : (Finding.Open("f is not shown to be positive at the lowest densities."), Interval.Undefined);
        Assumption = finding.WithMargin("delta", "δ", () => Threshold);
    }

    public Finding Assumption { get; }

    /// <summary>The largest δ. Undefined unless (H1) holds.</summary>
    public Interval Threshold { get; }

    private Expression Slope => flow.Derivative(1);

    /// <summary>ρ* &lt; δ. Without (H1) it is read as: F rises with l at all densities up to one above ρ*.</summary>
    public Finding SetPointBelowThreshold()
    {
        Rational setPoint = scenario.SetPoint;
        if (setPoint == scenario.MaxDensity)
            return Finding.Positive("ρmax − ρ*", 0);
        if (Assumption.Holds)
        {
            bool tied = Threshold.Contains(setPoint) && Numbers.IsZero(Slope.At(setPoint, 1))
                && Slope.Derivative().At(setPoint, 1).Hi < 0;
            return tied && Slope.Derivative().On(Threshold, 1).Hi < 0 ? Finding.Positive("δ − ρ*", 0)
                : Finding.Positive("δ − ρ*", Threshold - setPoint.Enclose());
        }

        if (!scenario.HasSpeedLimitRatio)
            return Finding.Open("δ is not known.");
        Interval light = new(0, setPoint.Enclose().Hi * (1 + 1e-9));
        Coverage<Box> cover = Plane(light, box => Slope.Over(box.Density, box.Ratio).Sign > 0, (density, ratio) =>
            density <= setPoint && Slope.At(density, ratio).Hi <= 0 ? SlopeAt(density, ratio) : null);
        return cover.IsProof ? Finding.Proved("F rises with l at all densities up to one above ρ*.")
            : cover.Witness is { } witness
                ? Finding.Refuted("F does not rise with l at some density up to ρ*, so no δ is above ρ*.", witness)
            : Finding.Open("δ is not known.");
    }

    private (Finding, Interval) Decide()
    {
        Rational thin = Numbers.Below(1e-6 * densities.Hi, 1);
        if (Slope.Over(new(0, thin.Enclose().Hi), 1).Sign < 0)
        {
            string ground = $"At every density up to {thin} a mild limit raises the flow, so no δ meets (4) and (6).";
            return (Finding.Refuted(ground, SlopeAt(thin, 1)), Interval.Undefined);
        }

        Coverage<Box> cover = Plane(densities, HasNoDip, Dip);
        if (cover.Witness is { } witness)
            return (Finding.Refuted("F stops rising with l before it meets f, against (4).", witness), Interval.Undefined);
        if (!cover.IsProof)
        {
            (Interval density, Interval ratio) = cover.Left[0];
            string place = $"ρ = {DecimalText.Rough(density.Midpoint, 3)}, l = {DecimalText.Rough(ratio.Midpoint, 3)}";
            return (Finding.Open($"Near {place}, the way F depends on l is not resolved."), Interval.Undefined);
        }

        (double? before, double? after) = Slope.IsZeroThroughout(1)
            ? default
            : Cover.FirstZero(densities, box => Slope.Over(box, 1).Sign);
        if (before == 0)
            return (Finding.Open("On an almost empty road, ∂F/∂l at l = 1 cannot be told from 0."), Interval.Undefined);
        string caveat = Numbers.Sign(flow.At(scenario.SetPoint, 0)) == 0 ? "" : "But F(ρ, 0) is not 0, which (8) also needs.";
        return (
            Finding.Proved("At every density, F rises with l until it first meets f, and does not fall below f again.")
                .Adding(caveat),
            Numbers.Min(scenario.MaxDensityBounds, new(before ?? densities.Hi, after ?? densities.Hi)));
    }

    /// <summary>F starts below f, and has no point with ∂F/∂l = 0, ∂²F/∂l² ≥ 0 and F ≤ f.</summary>
    private bool HasNoDip(Box box) =>
        (box.Ratio.Lo > 0 || Excess(box) < 0)
        && (Slope.Over(box.Density, box.Ratio) is { Sign: not 0 }
            || Slope.Derivative(1).Over(box.Density, box.Ratio).Sign < 0
            || (Excess(box) > 0 && Slope.Derivative(1).Over(box.Density, box.Ratio).Range.IsDefined));

    /// <summary>The sign of F − f.</summary>
    private int Excess(Box box) =>
        Numbers.Sign(flow.On(box.Density, box.Ratio) - flux.Value.On(box.Density)) is not 0 and var sign ? sign
        : (flow.GermOn(box.Density, box.Ratio) - flux.Value.GermOn(box.Density)).Sign;

    /// <summary>A ratio at which F does not rise, although l̃ is larger because F differs from f up to there.</summary>
    private Witness? Dip(Rational density, Rational ratio)
    {
        Interval at = density.Enclose(), upTo = new(0, ratio.Enclose().Hi);
        bool refutes = Slope.On(at, ratio.Enclose()).Hi <= 0
            && (Slope.Over(at, upTo).Range.Hi <= 0 || Cover.Line(upTo, part => Excess((at, part)) != 0, budget: 60).IsProof);
        return refutes ? SlopeAt(density, ratio) : null;
    }

    private Witness SlopeAt(Rational density, Rational ratio) =>
        new("dF/dl", Slope.At(density, ratio)) { Density = density, SpeedLimitRatio = ratio };

    private Coverage<Box> Plane(Interval range, Func<Box, bool> isClear, Func<Rational, Rational, Witness?> refute) =>
        Cover.Run<Box>((range, Interval.UnitRange), Budget, box =>
        {
            if (isClear(box))
                return new(IsClear: true);
            (Interval density, Interval ratio) = box;
            foreach (double l in (ReadOnlySpan<double>)[ratio.Midpoint, ratio.Lo + (ratio.Width / 16)])
            {
                if (!(Slope.On(density.Midpoint, l).Hi <= 0))
                    continue;
                int digits = 3 + (Math.ILogB(density.Hi / density.Width) / 3);
                Rational rho = Rational.Rounded(density.Midpoint, Math.Min(digits, 17));
                if (rho <= scenario.MaxDensity && l < 1 && refute(rho, Numbers.Below(l, 8)) is { } witness)
                    return new(Witness: witness);
            }

            bool byRatio = isClear((density, ratio.Midpoint)) != isClear((density.Midpoint, ratio))
                ? isClear((density, ratio.Midpoint))
                : ratio.Width * range.Width > density.Width;
            if (byRatio && Cover.Halves(ratio, Interval.UnitRange) is var (low, high))
                return new(Halves: ((density, low), (density, high)));
            return new(Halves: Cover.Halves(density, range) is var (thin, dense) ? ((thin, ratio), (dense, ratio)) : null);
        });
}
