using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>What the laws need of a profile at a place, a stretch or a path.</summary>
/// <param name="Position">x.</param>
/// <param name="Density">ρ0(x), with its derivatives in x.</param>
/// <param name="Excess">E(x), the integral of ρ0 − ρ* from the inlet to x.</param>
internal readonly record struct Site<T>(T Position, Jet<T> Density, T Excess);

/// <summary>Operations on enclosed sites.</summary>
internal static class Site
{
    public static Site<Interval> Hull(in Site<Interval> a, in Site<Interval> b) => new(
        Interval.Hull(a.Position, b.Position),
        new(
            Interval.Hull(a.Density.Value, b.Density.Value), Interval.Hull(a.Density.Slope, b.Density.Slope),
            Interval.Hull(a.Density.Curvature, b.Density.Curvature)),
        Interval.Hull(a.Excess, b.Excess));

    /// <summary>The site as models that do not move.</summary>
    public static Site<ChebyshevModel> AtRest(in Site<Interval> site) => new(
        ChebyshevModel.From(site.Position),
        new(ChebyshevModel.From(site.Density.Value), ChebyshevModel.From(site.Density.Slope), default),
        ChebyshevModel.From(site.Excess));
}
