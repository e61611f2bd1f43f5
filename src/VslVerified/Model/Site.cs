using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>What the laws need of a profile at a place, a stretch or a path, all in one section.</summary>
/// <param name="Position">x.</param>
/// <param name="Density">ρ0(x), with its derivatives in x.</param>
/// <param name="Excess">E(x), the integral of ρ0 − ρ* from the inlet to x.</param>
/// <param name="Section">The section, with its set point and its flux.</param>
internal readonly record struct Site<T>(T Position, Jet<T> Density, T Excess, RoadSection Section);

/// <summary>Operations on enclosed sites.</summary>
internal static class Site
{
    /// <summary>Contains two sites of the same section.</summary>
    public static Site<Interval> Hull(in Site<Interval> a, in Site<Interval> b) => new(
        Interval.Hull(a.Position, b.Position),
        Jet.Hull(a.Density, b.Density),
        Interval.Hull(a.Excess, b.Excess),
        a.Section == b.Section ? a.Section : throw new InvalidOperationException("The sites are in different sections."));

    /// <summary>The site as models that do not move.</summary>
    public static Site<ChebyshevModel> AtRest(in Site<Interval> site) => new(
        ChebyshevModel.From(site.Position),
        new(ChebyshevModel.From(site.Density.Value), ChebyshevModel.From(site.Density.Slope), default),
        ChebyshevModel.From(site.Excess),
        site.Section);
}
