using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>A range of densities and a range of speed-limit ratios. A side that starts at 0 is open there.</summary>
internal readonly record struct DensityRatioBox(Interval Density, Interval Ratio)
{
    public static DensityRatioBox At(DensityAndRatio point) => new(point.Density.Enclose(), point.Ratio.Enclose());
}

/// <summary>How the flow F(ρ, l) of (2) depends on the speed-limit ratio l.</summary>
internal interface ILimitedFlow
{
    /// <summary>The sign of ∂F/∂l on a box, or 0 if it is not certain. F is then continuous in l there.</summary>
    int SlopeSign(DensityRatioBox box);

    /// <summary>Contains ∂F/∂l on a box, from both sides where F has a corner.</summary>
    Interval SlopeOn(DensityRatioBox box);

    /// <summary>Contains ∂F/∂l at a point, and is exactly 0 where that can be shown.</summary>
    Interval SlopeAt(DensityAndRatio point);

    /// <summary>True only if F at this density tends to a flow that is not negative as l tends to 0.</summary>
    bool StartsAtOrAboveZero(Rational density);
}
