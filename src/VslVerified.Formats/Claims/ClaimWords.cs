using VslVerified.Claims;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Claims and their numbers in words, for a terminal and for the report.</summary>
internal static class ClaimWords
{
    /// <summary>An exact number is shown as it is if its decimal is no longer than this.</summary>
    private const int LongestExact = 18;

    /// <summary>What a claim is called in a sentence.</summary>
    public static string Title(Claim claim) => claim.Id switch
    {
        "H1" => "assumption (H1) on speed limits",
        "H2" => "assumption (H2) on the shape of the flux",
        "set-point" => "the limit on the set point",
        "C1" => "the smoothness of the profile",
        "gain" => "the limit on k",
        "eq14" => "the inlet condition (14)",
        "eq19" => "condition (19) on the initial profile",
        "eq31" => "the limit (31) on σ",
        "eq33" => "the limit (33) on γ",
        "eq34" => "condition (34) on the gains",
        "barrier" => "the barrier condition",
        "rho-range" => "the range of the density",
        "u-range" => "the range 0 < u ≤ 1",
        "invariance" => "the invariance of the state space",
        "eq17" => "the decay (17)",
        "eq18" => "the lifting of the speed limits (18)",
        _ => claim.Id,
    };

    /// <summary>One or two sentences on the conclusions.</summary>
    public static string Conclusions(Audit audit)
    {
        if (audit.Verdict == ClaimVerdict.Holds)
            return "Every conclusion holds for all time.";
        string opening = audit.Verdict == ClaimVerdict.Fails ? "Not every conclusion holds." : "No conclusion is refuted.";
        return opening + Listing(audit, ClaimKind.Conclusion, ClaimVerdict.Fails, "fails", "fail")
            + Listing(audit, ClaimKind.Conclusion, ClaimVerdict.Undecided, "is undecided", "are undecided");
    }

    /// <summary>A few sentences on the hypotheses.</summary>
    public static string Hypotheses(Audit audit)
    {
        string unmet = Listing(audit, ClaimKind.Hypothesis, ClaimVerdict.Fails, "is not met", "are not met")
            + Listing(audit, ClaimKind.Hypothesis, ClaimVerdict.Undecided, "is undecided", "are undecided");
        return unmet.Length == 0
            ? "Every hypothesis that applies is met."
            : $"{unmet.TrimStart()} The hypotheses are only sufficient, so each conclusion is decided by itself.";
    }

    /// <summary>The number itself if it is exact and short, and otherwise its enclosure to this many digits.</summary>
    public static string Value(Quantity quantity, int digits) =>
        ExactText(quantity) ?? Enclosures.Outward(quantity.Value, digits);

    /// <summary>"δ is 1.6" or "inf u is in [0.8, 0.9]".</summary>
    public static string Margin(Quantity margin) => $"{margin.Meaning} {Is(ExactText(margin), margin.Value, 4)}";

    /// <summary>The value and its place. <paramref name="timeUnit"/> follows the time.</summary>
    public static string Counterexample(Witness witness, string timeUnit = "", string lengthUnit = "")
    {
        string place =
            string.Join(", ", AuditOutput.Coordinates(witness).Select(each => $"{each.Name} = {each.Value}{UnitOf(each.Name)}"));
        string value = Is(ExactText(witness.Value), witness.Value, AuditOutput.DigitsOf(witness));
        return $"{witness.Quantity} {value}" + (place.Length > 0 ? $" at {place}" : "");

        string UnitOf(string coordinate) => coordinate switch
        {
            "t" => timeUnit,
            "x" => lengthUnit,
            _ => "",
        };
    }

    private static string Is(string? exact, Interval value, int digits) =>
        exact is null ? $"is in {Enclosures.Outward(value, digits)}" : $"is {exact}";

    private static string? ExactText(Quantity quantity) => IfShort(quantity.Exact) ?? ExactText(quantity.Value);

    private static string? ExactText(Interval value) =>
        value.IsFinite && value.Lo == value.Hi ? IfShort(Rational.FromDouble(value.Lo)) : null;

    private static string? IfShort(Rational? number) =>
        number?.DecimalPlaces() >= 0 && number.ToString() is { Length: <= LongestExact } text ? text : null;

    /// <summary>A sentence with a leading space, or nothing if no claim has this verdict.</summary>
    private static string Listing(Audit audit, ClaimKind kind, ClaimVerdict verdict, string singular, string plural)
    {
        string[] titles = [.. audit.Claims.Where(claim => claim.Kind == kind && claim.Verdict == verdict).Select(Title)];
        if (titles.Length == 0)
            return "";
        string sentence = titles.Length == 1
            ? $"{titles[0]} {singular}"
            : $"{string.Join(", ", titles[..^1])} and {titles[^1]} {plural}";
        return $" {char.ToUpperInvariant(sentence[0])}{sentence[1..]}.";
    }
}
