using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A range of densities on which f is one smooth formula.</summary>
/// <param name="From">Contains the density at which it starts.</param>
/// <param name="To">Contains the density at which it ends.</param>
/// <param name="Formula">f on the range. Beyond it, the formula is a smooth extension and no longer f.</param>
/// <param name="Join">How it meets the branch before it. It is never <see cref="Join.Jump"/>.</param>
internal sealed record FluxBranch(Interval From, Interval To, Differentiable Formula, Join Join)
{
    /// <summary>Contains the whole range.</summary>
    public Interval Densities => new(From.Lo, To.Hi);

    /// <summary>Lies inside the range.</summary>
    public Interval CertainDensities => new(From.Hi, To.Lo);
}
