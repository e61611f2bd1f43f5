using VslVerified.Certificates;
using VslVerified.Model;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes <c>Claim.v</c>, the one generated file that an auditor has to read.</summary>
internal static class ClaimSource
{
    public static string Of(Certificate certificate, string? name)
    {
        Scenario scenario = certificate.Scenario;
        string law = scenario.Law is FixedInletLaw gains
            ? $"fixed_law freeway {Number(gains.Sigma)} {Number(gains.Gamma)}"
            : $"free_law freeway {Number(((FreeInletLaw)scenario.Law).Gain)}";
        IEnumerable<string> rows = certificate.Rows.Select(row =>
            $"({Number(row.Density.Lo)} <= rho {Number(row.Time)} {Number(row.Position)} <= {Number(row.Density.Hi)} /\\\n"
            + $"     {Number(row.Control.Lo)} <= law (rho {Number(row.Time)}) {Number(row.Position)} <= {Number(row.Control.Hi)})");
        return $$"""
            (** * Bounds for {{Remark(name ?? "a scenario", 80)}}

                Run [make] in this folder to check them. Every number is exact. The terms are defined in
                library/Definitions.v and library/Certificates/Vocabulary.v. *)

            From Coq Require Import QArith.
            From VslVerified Require Import Definitions Certificates.Vocabulary.
            Open Scope R_scope.

            (** The flux was given as {{Remark(scenario.Flux)}} . *)
            Definition freeway : road := {|
              flux := fun rho => {{Formula(scenario.FluxModel.Unlimited.Formula, "rho")}};
              max_density := {{Number(scenario.MaxDensity)}};
              road_length := {{Number(scenario.Length)}};
              set_point := {{Number(scenario.SetPoint)}} |}.

            {{Initial(scenario)}}

            (** {{(scenario.Law is FixedInletLaw ? "The law (20), with sigma and gamma." : "The law (15)-(16), with its gain k.")}} *)
            Definition law := {{law}}.

            (** The closed loop has one classical solution and no other. Its density at (t, x) is [rho t x], and the
                control u there is [law (rho t) x]. *)
            Definition claim : Prop :=
              exists rho, unique_solution freeway law initial rho /\
                {{string.Join(" /\\\n    ", rows)}}.

            """.ReplaceLineEndings("\n");
    }

    private static string Initial(Scenario scenario)
    {
        if (scenario.Initial is FormulaProfile formula)
        {
            return $"(** The profile was given as {Remark(formula.Formula)} . *)\n"
                + $"Definition initial (x : R) : R := {Formula(scenario.InitialCurve.Pieces.Shape.Formula, "x")}.";
        }

        var table = (TableProfile)scenario.Initial;
        IEnumerable<string> lines = table.Positions.Zip(table.Densities, (x, density) => $"({x}, {density})").Chunk(6).Select(
            line => string.Join("; ", line));
        return "(** The shape-preserving cubic through these points (x, rho). *)\n"
            + $"Definition initial : R -> R := table [\n  {string.Join(";\n  ", lines)}]%Q.";
    }
}
