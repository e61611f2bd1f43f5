using VslVerified.Certificates;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>
/// Writes <c>Claim.v</c> for verdicts: one definition for each conclusion, and then the claim. <c>Tactic.v</c> reads these
/// shapes, and the kernel compares them with those of <c>proofs/Verdicts/Conclusions.v</c>.
/// </summary>
internal sealed class VerdictSource(VerdictCertificate certificate)
{
    private const string OfDensity = "(rho : R -> R -> R) : Prop :=";

    private readonly VerdictList verdicts = certificate.Verdicts;
    private readonly bool isRoad = certificate.Kind == SolutionKind.Classical;

    private string OnRoad => isRoad ? "positions freeway x" : "on_corridor freeway x";

    private FixedInletLaw Gains => (FixedInletLaw)certificate.Scenario.Law;

    private string SigmaAndGamma => $"{Number(Gains.Sigma)} {Number(Gains.Gamma)}";

    private bool HasNoSolution => Stated(VerdictList.DensityRange) is { Holds: false };

    public string Write(string? name)
    {
        string scenario = ScenarioSource.Of("Verdicts", name, certificate.Scenario, certificate.Road, certificate.Kind);
        string start = certificate.HasSolution ? ScenarioSource.UniqueSolution(certificate.Kind) : StartOfClosedFormClaim();
        string claim = $"{start}\n    {string.Join(" /\\\n    ", Conjuncts())}.\n";
        return string.Join("\n\n", [scenario, .. Definitions(), claim]).ReplaceLineEndings("\n");
    }

    private static string StartOfClosedFormClaim() => """
        (** The claim is about the closed form (36), which is not claimed to be a solution.
            Its density at (t, x) is [rho t x], and the control u there is [law (rho t) x]. *)
        Definition claim : Prop :=
          exists rho, closed_form rho /\
        """;

    private StatedVerdict? Stated(string id) => verdicts.Stated.FirstOrDefault(verdict => verdict.Id == id);

    private string MaxDensityAt(string position) =>
        isRoad ? "max_density freeway" : $"section_max_density (section_at freeway {position})";

    private IEnumerable<string> Definitions()
    {
        bool hasInvariance = Stated(VerdictList.Invariance) is not null;
        if (!certificate.HasSolution)
            yield return ClosedForm();
        if (HasNoSolution)
            yield return Solvable();
        if (hasInvariance || Stated(VerdictList.Equation19) is not null)
            yield return certificate.SpeaksOfStateSpace ? StateSpace() : Inequality19();

        // Without X, invariance is written in terms of the density range.
        bool needsRange = hasInvariance && !certificate.SpeaksOfStateSpace;
        if (needsRange && Stated(VerdictList.DensityRange) is null)
            yield return DensityRange();
        foreach (StatedVerdict verdict in verdicts.Stated)
            yield return Definition(verdict.Id);
        if (verdicts.Limits.Count > 0)
            yield return Limits();
        if (verdicts.LeftOut.Count > 0)
            yield return Omissions();
    }

    private string Definition(string id) => id switch
    {
        VerdictList.Equation19 => Equation19(),
        VerdictList.DensityRange => DensityRange(),
        VerdictList.ControlRange => ControlRange(),
        VerdictList.Invariance => Invariance(),
        VerdictList.Equation17 => Equation17(verdicts.Rate!.Value),
        VerdictList.Equation18 => Equation18(),
        _ => throw new ArgumentOutOfRangeException(nameof(id)),
    };

    private string ClosedForm() => $"""
        (** [rho] is the closed form (36). It is not claimed to solve the closed loop. *)
        Definition closed_form {OfDensity}
          exists y, solves_ode (corridor_fixed_speed freeway {Number(Gains.Gamma)} initial) y /\
            forall t, 0 <= t -> forall x, on_corridor freeway x ->
              rho t x = corridor_fixed_form freeway {Number(Gains.Sigma)} initial t (y t) x.
        """;

    private static string Solvable() => """
        (** The integral form of (1) has a solution for all time, with the density in range and a positive flux. *)
        Definition solvable : Prop := exists rho, integral_solution freeway law initial rho.
        """;

    private string StateSpace()
    {
        const string Comment =
            "(** The state space X: the profile [w] is C1 and in range, starts at the set point, and meets (19). *)";
        if (isRoad)
            return $"{Comment}\nDefinition in_X (w : R -> R) : Prop := state_space freeway {SigmaAndGamma} w.";
        return $"""
            {Comment}
            Definition in_X (w : R -> R) : Prop :=
              (C1_on (on_corridor freeway) w /\ forall x, on_corridor freeway x -> 0 < w x <= {MaxDensityAt("x")}) /\
              w 0 = section_set_point (section_at freeway 0) /\
              {BodyOf19()}.
            """;
    }

    private string Inequality19() => $"""
        (** (19): for the profile [w], the law nowhere asks for more flow than the road carries. *)
        Definition meets_19 (w : R -> R) : Prop :=
          {BodyOf19()}.
        """;

    private string BodyOf19() => isRoad
        ? $"forall x, {OnRoad} -> fixed_flow freeway {SigmaAndGamma} w x <= flux freeway (w x)"
        : $"forall x, {OnRoad} -> corridor_fixed_flow freeway {SigmaAndGamma} w x <= section_flux (section_at freeway x) (w x)";

    private string Equation19() => certificate.SpeaksOfStateSpace
        ? "(** eq19: the initial profile lies in X. *)\nDefinition eq19 : Prop := in_X initial."
        : "(** eq19: the initial profile meets (19). *)\nDefinition eq19 : Prop := meets_19 initial.";

    private string DensityRange() => $"""
        (** rho-range: the density stays above 0, and never exceeds the maximal density. *)
        Definition rho_range {OfDensity}
          forall t x, 0 <= t -> {OnRoad} -> 0 < rho t x <= {MaxDensityAt("x")}.
        """;

    private string ControlRange() => $"""
        (** u-range: the control stays in 0 < u <= 1. *)
        Definition u_range {OfDensity}
          forall t x, 0 <= t -> {OnRoad} -> 0 < law (rho t) x <= 1.
        """;

    private string Invariance() => certificate.SpeaksOfStateSpace
        ? $"""
            (** invariance: the profile lies in X at all times. *)
            Definition invariance {OfDensity} forall t, 0 <= t -> in_X (rho t).
            """
        : $"""
            (** invariance: at all times the density is in range and meets (19). X also asks for a C1 profile that
                starts at the set point, and that is not part of this claim. *)
            Definition invariance {OfDensity} rho_range rho /\ forall t, 0 <= t -> meets_19 (rho t).
            """;

    private string Equation17(Rational rate) => $"""
        (** eq17: the largest deviation from the set point decays at least as fast as exp(-c t), for the rate c given here. *)
        Definition eq17 {OfDensity} {(isRoad ? "decays_at_rate" : "corridor_decays")} freeway {Number(rate)} initial rho.
        """;

    private string Equation18()
    {
        string tendsToOne = isRoad ? "control_tends_to_one freeway" : "control_tends_to freeway (fun _ => 1)";
        return $"""
            (** eq18: the speed limits are lifted in the end. At each position u tends to 1. *)
            Definition eq18 {OfDensity} {tendsToOne} law rho.
            """;
    }

    private string Limits()
    {
        IEnumerable<string> sections = verdicts.Limits.Select(limit =>
        {
            string end = limit.To == certificate.Scenario.Length ? "<=" : "<";
            string bounds = $"{Number(limit.Value.Lo)} {Number(limit.Value.Hi)}";
            return $"(forall x, {Number(limit.From)} <= x {end} {Number(limit.To)} -> u_ends_between rho x {bounds})";
        });
        return $"""
            (** At the position [x], u tends to a value from [low] to [high]. *)
            Definition u_ends_between (rho : R -> R -> R) (x low high : R) : Prop :=
              exists limit : R, low <= limit <= high /\ is_lim (fun t => law (rho t) x) p_infty limit.

            (** u_limits: the value that u tends to in each section. *)
            Definition u_limits {OfDensity}
              {string.Join(" /\\\n  ", sections)}.
            """;
    }

    private string Omissions() =>
        $"(** Left out of the claim:{string.Concat(verdicts.LeftOut.Select(each => $"\n    - {each.Id}: {each.Reason}."))} *)";

    private IEnumerable<string> Conjuncts()
    {
        if (HasNoSolution)
            yield return "~ solvable";
        foreach (StatedVerdict verdict in verdicts.Stated)
        {
            string name = verdict.Id.Replace('-', '_');
            string conclusion = verdict.Id == VerdictList.Equation19 ? name : $"{name} rho";
            yield return verdict switch
            {
                { Holds: true } => conclusion,
                { Counterexample: { } example } => $"(~ {conclusion} /\\ {Violated(example)})",
                _ => $"~ {conclusion}",
            };
        }

        if (verdicts.Limits.Count > 0)
            yield return "u_limits rho";
    }

    private string Violated(Counterexample example)
    {
        string time = Number(example.Time);
        string position = Number(example.Position);
        return example.Violation switch
        {
            Violation.DensityAboveMaximum => $"{MaxDensityAt(position)} < rho {time} {position}",
            Violation.ControlAboveOne => $"1 < law (rho {time}) {position}",
            _ => $"law (rho {time}) {position} < 0",
        };
    }
}
