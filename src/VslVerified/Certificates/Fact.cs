using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Something that Coq can show of (36). See <c>proofs/Verdicts/Facts.v</c>.</summary>
internal abstract record Fact
{
    /// <summary>The density stays in range, with a positive flux. So (36) is the solution.</summary>
    public sealed record InRange : Fact;

    public sealed record FlowPositive : Fact;

    /// <summary>(19).</summary>
    public sealed record StartsInside : Fact;

    /// <summary>(19) holds of the profile at every time.</summary>
    public sealed record StaysInside : Fact;

    /// <summary>A counterexample at one time and place.</summary>
    public abstract record Violation(Rational Time, Rational Position) : Fact;

    public sealed record DensityAbove(Rational Top, Rational Time, Rational Position) : Violation(Time, Position);

    /// <summary>u &gt; 1.</summary>
    public sealed record FlowAbove(Rational Time, Rational Position) : Violation(Time, Position);

    /// <summary>u &lt; 0.</summary>
    public sealed record FlowNegative(Rational Time, Rational Position) : Violation(Time, Position);
}
