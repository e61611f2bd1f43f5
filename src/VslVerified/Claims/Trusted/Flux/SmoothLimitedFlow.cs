using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Signs of a smooth F(ρ, l) and of its derivatives in l. Where F is positive they are also read from log F, in which a
/// steep exponential becomes a sum. For family (7), log F is concave in l, whatever the exponent.
/// </summary>
internal sealed class SmoothLimitedFlow : ILimitedFlow
{
    private const int Ratio = 1;

    private readonly FluxBounds unlimited;
    private readonly FormulaBounds flow;
    private readonly FormulaBounds logSlope;

    public SmoothLimitedFlow(Formula formula, FluxBounds unlimited, WorkMeter meter)
    {
        this.unlimited = unlimited;
        flow = new(formula, meter);
        logSlope = flow.RelativeDerivative(Ratio);
    }

    /// <summary>F.</summary>
    public FormulaBounds Value => flow;

    /// <summary>∂F/∂l.</summary>
    public FormulaBounds Slope => flow.Derivative(Ratio);

    private FormulaBounds Curvature => Slope.Derivative(Ratio);

    public int SlopeSign(DensityRatioBox box)
    {
        int sign = logSlope.OnOpen(box.Density, box.Ratio).Sign;
        return sign != 0 && IsPositive(box) ? sign : Slope.OnOpen(box.Density, box.Ratio).Sign;
    }

    public Interval SlopeOn(DensityRatioBox box) => Slope.OnOpen(box.Density, box.Ratio).Range;

    public Interval SlopeAt(DensityAndRatio point) => Slope.At(point.Density, point.Ratio);

    public bool StartsAtOrAboveZero(Rational density)
    {
        DensityRatioBox nearZero = new(density.Enclose(), new(0, 1e-9));
        if (flow.LeadingOrder(nearZero.Density, nearZero.Ratio).VanishesWithSecond)
            return true;
        return flow.On(nearZero.Density, nearZero.Ratio).IsDefined && flow.At(density, 0).Lo >= 0;
    }

    /// <summary>True only if ∂²F/∂l² &lt; 0 wherever ∂F/∂l = 0. At such a point it is F·∂²(log F)/∂l².</summary>
    public bool HasOnlyPeaks(DensityRatioBox box) =>
        (logSlope.Derivative(Ratio).OnOpen(box.Density, box.Ratio).Sign < 0 && IsPositive(box))
        || Curvature.OnOpen(box.Density, box.Ratio).Sign < 0;

    /// <summary>True only if ∂²F/∂l² exists on the box.</summary>
    public bool IsSmooth(DensityRatioBox box) => Curvature.OnOpen(box.Density, box.Ratio).Range.IsDefined;

    /// <summary>True only if F &lt; f for all small l, on a box that starts at l = 0.</summary>
    public bool StartsBelowUnlimited(DensityRatioBox box)
    {
        bool vanishes = flow.LeadingOrder(box.Density, box.Ratio).VanishesWithSecond || LogFallsWithoutBound(box.Density);
        return (vanishes && unlimited.Derivative(0, box.Density).Sign > 0) || SignOfExcess(box) < 0;
    }

    /// <summary>The sign of F − f on a box, or 0 if it is not certain.</summary>
    public int SignOfExcess(DensityRatioBox box)
    {
        int sign = Enclosure.Sign(flow.On(box.Density, box.Ratio) - unlimited.Derivative(0, box.Density).Range);
        if (sign != 0 || unlimited.BranchesOn(box.Density).ToArray() is not [int branch])
            return sign;
        return (flow.LeadingOrder(box.Density, box.Ratio) - unlimited.Formula(branch).LeadingOrder(box.Density)).Sign;
    }

    /// <summary>True only if ∂F/∂l at l = 1 falls with the density on this range, or the same is true of log F.</summary>
    public bool SlopeFallsWithDensity(Interval density) =>
        Slope.Derivative().On(density, 1).Hi < 0 || (logSlope.Derivative().On(density, 1).Hi < 0 && IsPositive(new(density, 1)));

    /// <summary>True only if ∂F/∂l = 0 at this density and l = 1.</summary>
    public bool IsLevelAt(Rational density) =>
        Enclosure.IsZero(Slope.At(density, 1))
        || (Enclosure.IsZero(logSlope.At(density, 1)) && IsPositive(new(density.Enclose(), 1)));

    /// <summary>If ∂(log F)/∂l ≥ c/l for the smallest l, with c &gt; 0, then F tends to 0 with l.</summary>
    private bool LogFallsWithoutBound(Interval density)
    {
        DensityRatioBox smallest = new(density, new(0, 1e-300));
        LeadingOrderBound slope = logSlope.LeadingOrder(smallest.Density, smallest.Ratio);
        return slope.Q <= -1 && slope.C.Lo > 0 && slope.K.Lo >= 0 && IsPositive(smallest);
    }

    private bool IsPositive(DensityRatioBox box) => flow.OnOpen(box.Density, box.Ratio).Sign > 0;
}
