using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>One file, compared.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="Comparison">Its errors and invariants.</param>
/// <param name="Log">How it was read.</param>
/// <param name="Hints">Likely causes of its error.</param>
internal sealed record JudgedFile(string Name, Comparison Comparison, ReadingLog Log, IReadOnlyList<Hint> Hints)
{
    public IEnumerable<string> Notes => Log.Notes.Concat(Comparison.Notes);
}

/// <summary>All that <c>vsl compare</c> finds.</summary>
/// <param name="Files">In the order that they were given.</param>
/// <param name="Study">Null for a single file.</param>
internal sealed record Judgement(IReadOnlyList<JudgedFile> Files, Study? Study)
{
    private const string SparedAtJumps =
        "; but the error stands out beside a jump, which a sound scheme may smear or move (--judge-jumps makes this a failure)";

    public Outcome Outcome => Study?.Outcome ?? Files[0].Comparison.Outcome;

    /// <summary>The only file, or the finest of a study.</summary>
    public JudgedFile Finest => Files[Study?.Levels[^1].Index ?? 0];

    /// <summary>What a pass leaves open. Another verdict has none.</summary>
    public Caveat[] Reservations
    {
        get
        {
            if (Outcome != Outcome.Pass)
                return [];
            Comparison finest = Finest.Comparison;
            IEnumerable<Caveat> found = Study?.FindCaveats() ?? Caveats.OfCoverage(finest).Concat(Caveats.OfFindings(finest));
            return [.. found, .. Finest.Log.Doubts];
        }
    }

    /// <summary>Why the verdict is what it is, and what it leaves open, in one sentence.</summary>
    public string Reason => Ground + But(Reservations.Select(caveat => caveat.Message));

    private string Ground
    {
        get
        {
            if (Files.SelectMany(file => file.Comparison.Faults).FirstOrDefault() is { } fault)
                return fault;
            if (Study is null)
                return ReasonOf(Finest.Comparison);
            string reason = Study.Convergence == Study.OutcomeByErrors
                ? ReasonOf(Study)
                : ReasonOfErrors(Finest.Comparison, controlAlone: !Study.JudgesFinest);
            return reason + (Outcome == Study.OutcomeByErrors ? "" : SparedAtJumps);
        }
    }

    /// <summary>The end of a verdict line that has these caveats.</summary>
    public static string But(IEnumerable<string> caveats) =>
        string.Join("; and ", caveats) is { Length: > 0 } clauses ? "; but " + clauses : "";

    /// <summary>The same, with hints for the finest file.</summary>
    public Judgement WithHints(Hint[] hints) =>
        this with { Files = [.. Files.Select(file => ReferenceEquals(file, Finest) ? file with { Hints = hints } : file)] };

    public static string Word(Outcome outcome) => outcome switch
    {
        Outcome.Pass => "pass",
        Outcome.Fail => "fail",
        _ => "undecided",
    };

    public static string Word(Invariant invariant) =>
        invariant.Outcome switch { null => "not-checked", Outcome.Pass => "holds", Outcome.Fail => "fails", _ => "undecided" };

    public static string Word(Norm norm) => norm switch { Norm.L1 => "L1", Norm.L2 => "L2", _ => "max" };

    public static string ReasonOf(Comparison comparison)
    {
        if (comparison.Faults is [string fault, ..])
            return fault;
        bool isSpared = comparison.Outcome != comparison.DensityOutcome.And(comparison.ControlOutcome);
        return ReasonOfErrors(comparison, controlAlone: false) + (isSpared ? SparedAtJumps : "");
    }

    private static string ReasonOfErrors(Comparison comparison, bool controlAlone)
    {
        Outcome outcome = comparison.ControlOutcome.And(controlAlone ? Outcome.Pass : comparison.DensityOutcome);
        bool isOfDensity = !controlAlone && comparison.DensityOutcome == outcome;
        string name = isOfDensity ? "rho" : "u";
        Errors errors = isOfDensity ? comparison.Density! : comparison.Control!;
        string limit = $"{(isOfDensity ? comparison.Criteria.DensityTolerance : comparison.Criteria.ControlTolerance)}";
        return outcome switch
        {
            Outcome.Pass => $"the error of {name} is at most {ShortBounds.Above(errors.Max.Hi)}, and {limit} is allowed",
            Outcome.Fail => $"the error of {name} reaches {ShortBounds.Below(errors.Max.Lo)} at {errors.Worst.Sample.Where}, "
                + $"and {limit} is allowed",
            _ => $"the largest error of {name} is in {errors.Max}, which is too close to the tolerance {limit} to tell",
        };
    }

    private static string ReasonOf(Study study)
    {
        string order = $"the {Word(study.Norm)} order between the two finest files";
        if (study.Convergence != study.OrderOutcome)
        {
            return study.Convergence == Outcome.Pass
                ? "every file is within the tolerance"
                : "the errors are too close to the tolerance to tell";
        }

        if (!study.Observed.IsDefined)
            return $"{order} is unknown, since an error is too small to tell from zero";
        string observed = $"{order} is in {ShortBounds.Of(study.Observed)}";
        return study.Objection is { } objection
            ? $"{observed}, but {objection}"
            : $"{observed}, and order {study.Order ?? 1} needs at least {study.LeastOrder}";
    }
}
