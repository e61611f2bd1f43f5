using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>A verdict with its reasons. A failure always has a counterexample.</summary>
internal sealed record Finding
{
    private Finding(ClaimVerdict verdict, string ground)
    {
        Verdict = verdict;
        Ground = ground;
    }

    public ClaimVerdict Verdict { get; }

    public string Ground { get; init; }

    public ImmutableArray<string> Theorems { get; init; } = [];

    public Quantity? Margin { get; init; }

    public Witness? Counterexample { get; private init; }

    public Rational? ComputedUntil { get; init; }

    public bool Holds => Verdict == ClaimVerdict.Holds;

    public bool Fails => Verdict == ClaimVerdict.Fails;

    public static Finding Proved(string ground = "", params ImmutableArray<string> theorems) =>
        new(ClaimVerdict.Holds, ground) { Theorems = theorems };

    public static Finding Refuted(string ground, Witness counterexample) =>
        new(ClaimVerdict.Fails, ground) { Counterexample = counterexample };

    public static Finding Undecided(string reason) => new(ClaimVerdict.Undecided, reason);

    /// <summary>The verdict of a cover, with a ground for each outcome.</summary>
    public static Finding Of<TBox>(
        CoverResult<TBox> cover, string proved, string refuted, Func<IReadOnlyList<TBox>, string> undecided)
    {
        if (cover.IsProof)
            return Proved(proved);
        return cover.Counterexample is { } counterexample
            ? Refuted(refuted, counterexample)
            : Undecided(undecided(cover.Unresolved));
    }

    /// <summary>
    /// The strict inequality slack &gt; 0. Intervals cannot see a tie, so the caller supplies any that is exact.
    /// </summary>
    public static Finding Positive(string name, Interval slack, bool tied = false)
    {
        if (tied || slack.Hi <= 0)
            return Refuted($"{name} is not positive.", new(name, tied ? 0 : slack));
        return slack.Lo > 0 ? Proved($"{name} is positive.") : Undecided($"{name} cannot be told from 0.");
    }

    /// <summary>
    /// The conjunction: the first part that fails, or else the one that is least far shown, or else all grounds.
    /// </summary>
    public static Finding All(params IReadOnlyList<Finding> parts)
    {
        if (parts.FirstOrDefault(part => part.Fails) is { } failure)
            return failure;
        if (parts.Where(part => !part.Holds).MinBy(part => part.ComputedUntil) is { } undecided)
            return undecided;
        IEnumerable<string> grounds = parts.Select(part => part.Ground).Where(ground => ground.Length > 0).Distinct();
        return new(ClaimVerdict.Holds, string.Join(' ', grounds))
        {
            Theorems = [.. parts.SelectMany(part => part.Theorems).Distinct()],
            ComputedUntil = parts.Max(part => part.ComputedUntil),
        };
    }

    /// <summary>The margin is worked out only if the claim holds.</summary>
    public Finding WithMargin(Func<Quantity> margin) => Holds ? this with { Margin = margin() } : this;

    public Finding WithMargin(string id, string meaning, Func<Interval> value) => WithMargin(() => new(id, meaning, value()));

    public Finding Adding(string sentence) => sentence.Length == 0 ? this : this with { Ground = $"{Ground} {sentence}" };
}
