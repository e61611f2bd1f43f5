using System.Collections.Immutable;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;

namespace VslVerified.Claims;

/// <summary>Whether a claim is true of a scenario. The first two values are certain.</summary>
public enum ClaimVerdict
{
    /// <summary>Neither a proof nor a counterexample was found.</summary>
    Undecided,

    /// <summary>The claim is true on its whole domain.</summary>
    Holds,

    /// <summary>The claim is false.</summary>
    Fails,
}

/// <summary>The place of a claim in the paper's theorems.</summary>
public enum ClaimKind
{
    /// <summary>A sufficient condition. A conclusion may hold although it fails.</summary>
    Hypothesis,

    /// <summary>A statement about the solution, for all t ≥ 0 and on the whole road.</summary>
    Conclusion,
}

/// <summary>One hypothesis or conclusion, decided for one scenario. spec/check.md says what each means exactly.</summary>
public sealed class Claim
{
    private readonly Finding finding;

    internal Claim(string id, ClaimKind kind, string statement, Finding finding)
    {
        Id = id;
        Kind = kind;
        Statement = statement;
        this.finding = finding;
    }

    /// <summary>A fixed name, such as <c>H2</c> or <c>u-range</c>.</summary>
    public string Id { get; }

    /// <summary>Hypothesis or conclusion.</summary>
    public ClaimKind Kind { get; }

    /// <summary>What is claimed, as one sentence in plain words.</summary>
    public string Statement { get; }

    /// <summary>Whether it is true.</summary>
    public ClaimVerdict Verdict => finding.Verdict;

    /// <summary>Why it holds, why it fails, or what kept it from being decided, in whole sentences.</summary>
    public string Ground => finding.Ground;

    /// <summary>The theorems of proofs/Theorems.v that the ground names.</summary>
    public ImmutableArray<string> Theorems => finding.Theorems;

    /// <summary>The room to spare. Null unless the claim holds.</summary>
    public Quantity? Margin => Verdict == ClaimVerdict.Holds ? finding.Margin : null;

    /// <summary>The counterexample. Null unless it fails.</summary>
    public Witness? Witness => finding.Counterexample;

    /// <summary>The time up to which direct computation shows the claim, if that is not all time.</summary>
    public Rational? ComputedUntil => finding.ComputedUntil;
}

/// <summary>A named number.</summary>
/// <param name="Id">A fixed name, such as <c>rho_cr</c>.</param>
/// <param name="Meaning">A few words that say what it is.</param>
/// <param name="Value">Contains the number. It is undefined where the number is not shown to exist.</param>
public sealed record Quantity(string Id, string Meaning, Interval Value)
{
    /// <summary>The number itself, where it follows exactly from the scenario's own numbers.</summary>
    internal Rational? Exact { get; init; }

    internal static Quantity Exactly(string id, string meaning, Rational value) =>
        new(id, meaning, value.Enclose()) { Exact = value };
}

/// <summary>A counterexample: a value that refutes a claim, and the exact place at which it is taken.</summary>
/// <param name="Quantity">What the value is, such as <c>u</c> or <c>f''</c>.</param>
/// <param name="Value">Contains the true value.</param>
public sealed record Witness(string Quantity, Interval Value)
{
    /// <summary>t, if the value depends on it.</summary>
    public Rational? Time { get; init; }

    /// <summary>x, if the value depends on it.</summary>
    public Rational? Position { get; init; }

    /// <summary>ρ, for a value of the flux.</summary>
    public Rational? Density { get; init; }

    /// <summary>l, for a value of F(ρ, l).</summary>
    public Rational? SpeedLimitRatio { get; init; }
}
