using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>What the laws need of a profile at a place, a stretch or a path, all in one section.</summary>
/// <param name="Position">x.</param>
/// <param name="Density">ρ0(x), with its derivatives in x.</param>
/// <param name="Excess">E(x), the integral of ρ0 − ρ* from the inlet to x.</param>
/// <param name="Section">The section, with its set point and its flux.</param>
internal readonly record struct ProfileSample<T>(T Position, Jet<T> Density, T Excess, RoadSection Section);

/// <summary>Operations on enclosed samples.</summary>
internal static class ProfileSample
{
    /// <summary>Contains two samples of the same section.</summary>
    public static ProfileSample<Interval> Hull(in ProfileSample<Interval> a, in ProfileSample<Interval> b) => new(
        Interval.Hull(a.Position, b.Position),
        Jet.Hull(a.Density, b.Density),
        Interval.Hull(a.Excess, b.Excess),
        a.Section == b.Section ? a.Section : throw new InvalidOperationException("The samples are in different sections."));

    /// <summary>The sample as models that do not move.</summary>
    public static ProfileSample<ChebyshevModel> AtRest(in ProfileSample<Interval> sample) => new(
        ChebyshevModel.From(sample.Position),
        new(ChebyshevModel.From(sample.Density.Value), ChebyshevModel.From(sample.Density.Slope), default),
        ChebyshevModel.From(sample.Excess),
        sample.Section);
}
