using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Sorts the conclusions of an audit into those that a claim states and those that it leaves out.</summary>
internal sealed class VerdictList(Audit audit)
{
    public const string Equation19 = "eq19";
    public const string DensityRange = "rho-range";
    public const string ControlRange = "u-range";
    public const string Invariance = "invariance";
    public const string Equation17 = "eq17";
    public const string Equation18 = "eq18";
    public const string ControlLimits = "u_limits";

    /// <summary>The digits of the decimals between which a limit of u is stated.</summary>
    private const int LimitDigits = 9;

    private readonly List<StatedVerdict> stated = [];
    private readonly List<StatedLimit> limits = [];
    private readonly List<Omission> leftOut = [];

    public Audit Audit => audit;

    public IReadOnlyList<StatedVerdict> Stated => stated;

    /// <summary>The rate of (17). Null if that is not stated.</summary>
    public Rational? Rate { get; private set; }

    /// <summary>One for each section. There are none on a uniform road, or if they are left out.</summary>
    public IReadOnlyList<StatedLimit> Limits => limits;

    public IReadOnlyList<Omission> LeftOut => leftOut;

    /// <summary>That of the audit, but undecided if anything is left out.</summary>
    public ClaimVerdict Verdict => leftOut.Count > 0 ? ClaimVerdict.Undecided : audit.Verdict;

    /// <summary>The list of a scenario that gets no certificate.</summary>
    public static VerdictList LeavingAllOut(Audit audit, string reason)
    {
        var list = new VerdictList(audit);
        IEnumerable<Claim> claims = audit.Claims.Where(claim => claim.Kind == ClaimKind.Conclusion || claim.Id == Equation19);
        list.leftOut.AddRange(claims.Select(claim => new Omission(claim.Id, reason)));
        if (audit.ControlLimits.Length > 1)
            list.leftOut.Add(new(ControlLimits, reason));
        return list;
    }

    /// <summary>States the audit's verdict if Coq would accept it. Only the search that fits the verdict is run.</summary>
    /// <param name="id">The claim.</param>
    /// <param name="provesIt">Whether Coq would accept that it holds.</param>
    /// <param name="refutation">A counterexample that Coq would accept, if there is one.</param>
    public void Add(string id, Func<bool> provesIt, Func<Counterexample?>? refutation = null)
    {
        StatedVerdict? verdict = null;
        if (audit[id].Verdict == ClaimVerdict.Holds && provesIt())
            verdict = new(id, Holds: true);
        if (audit[id].Verdict == ClaimVerdict.Fails && refutation?.Invoke() is { } counterexample)
            verdict = new(id, Holds: false, counterexample);
        Record(id, verdict);
    }

    public void AddDecay(Rational rate, Func<bool> provesIt)
    {
        Add(Equation17, provesIt);
        if (stated.Exists(verdict => verdict.Id == Equation17))
            Rate = rate;
    }

    /// <summary>Adds (18) and, with sections, the limit of u in each.</summary>
    public void AddLimits(FinalFlows flows)
    {
        StatedVerdict? verdict = audit[Equation18].Verdict switch
        {
            ClaimVerdict.Holds when flows.Agree() => new(Equation18, Holds: true),
            ClaimVerdict.Fails when flows.Differ() => new(Equation18, Holds: false),
            _ => null,
        };
        Record(Equation18, verdict);
        if (audit.ControlLimits.Length == 1)
            return;

        StatedLimit?[] found = [.. audit.ControlLimits.Select((limit, section) => Confine(limit, section, flows))];
        if (found.Contains(null))
            leftOut.Add(new(ControlLimits, "no bounds on the limits of u were found that Coq would accept"));
        else
            limits.AddRange(found.OfType<StatedLimit>());
    }

    private static StatedLimit? Confine(ControlLimit limit, int section, FinalFlows flows)
    {
        foreach (FractionRange range in RangesAround(limit.Value))
        {
            if (flows.HasLimitIn(section, range))
                return new(limit.From, limit.To, range);
        }

        return null;
    }

    /// <summary>A short decimal that may be the exact value, and then decimals that leave room for Coq's rounding.</summary>
    private static IEnumerable<FractionRange> RangesAround(Interval value)
    {
        if (!value.IsFinite || value.Lo <= 0)
            yield break;
        Rational nearest = Rational.Rounded(value.Midpoint, LimitDigits);
        if (value.Overlaps(nearest.Enclose()))
            yield return new(nearest, nearest);
        Rational low = Decimals.Below(value.Lo * (1 - 1e-10), LimitDigits);
        Rational high = Decimals.Above(value.Hi * (1 + 1e-10), LimitDigits);
        yield return new(low, high);
    }

    private void Record(string id, StatedVerdict? verdict)
    {
        if (verdict is not null)
        {
            stated.Add(verdict);
            return;
        }

        leftOut.Add(new(id, audit[id].Verdict switch
        {
            ClaimVerdict.Holds => "check finds that it holds, but no proof was found that Coq would accept",
            ClaimVerdict.Fails => "check finds that it fails, but by too little for Coq to see",
            _ => "check leaves it undecided",
        }));
    }
}
