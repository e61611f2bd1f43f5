using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>A verdict with its reasons. A failure always has a witness.</summary>
internal sealed record Finding
{
    private Finding(ClaimVerdict verdict, string ground) => (Verdict, Ground) = (verdict, ground);

    public ClaimVerdict Verdict { get; }

    public string Ground { get; init; }

    public ImmutableArray<string> Theorems { get; init; } = [];

    public Quantity? Margin { get; init; }

    public Witness? Witness { get; private init; }

    public Rational? ComputedUntil { get; init; }

    public bool Holds => Verdict == ClaimVerdict.Holds;

    public bool Fails => Verdict == ClaimVerdict.Fails;

    public static Finding Proved(string ground, params ImmutableArray<string> theorems) =>
        new(ClaimVerdict.Holds, ground) { Theorems = theorems };

    public static Finding Refuted(string ground, Witness witness) => new(ClaimVerdict.Fails, ground) { Witness = witness };

    public static Finding Open(string reason) => new(ClaimVerdict.Undecided, reason);

    /// <summary>
    /// The strict inequality slack &gt; 0. Intervals cannot see a tie, so the caller supplies any that is exact.
    /// </summary>
    public static Finding Positive(string name, Interval slack, bool tied = false) =>
        tied || slack.Hi <= 0 ? Refuted($"{name} is not positive.", new(name, tied ? 0 : slack))
        : slack.Lo > 0 ? Proved($"{name} is positive.")
        : Open($"{name} cannot be told from 0.");

    /// <summary>The conjunction: the first part that fails, or else the first that is open, or else all grounds.</summary>
    public static Finding All(params Finding[] parts) =>
        parts.FirstOrDefault(part => part.Fails)
        ?? parts.Where(part => !part.Holds).MinBy(part => part.ComputedUntil)
        ?? new(ClaimVerdict.Holds, string.Join(' ', parts.Select(part => part.Ground).Distinct()))
        {
            Theorems = [.. parts.SelectMany(part => part.Theorems).Distinct()],
            ComputedUntil = parts.Max(part => part.ComputedUntil),
        };

    public Finding WithMargin(string id, string meaning, Func<Interval> value) =>
        Holds ? this with { Margin = new(id, meaning, value()) } : this;

    public Finding Adding(string sentence) => sentence.Length == 0 ? this : this with { Ground = $"{Ground} {sentence}" };
}
