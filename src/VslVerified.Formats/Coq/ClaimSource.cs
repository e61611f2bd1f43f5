using VslVerified.Certificates;
using VslVerified.Model;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes <c>Claim.v</c>, the one generated file that an auditor has to read. It states, and proves nothing.</summary>
internal static class ClaimSource
{
    private static readonly FunctionSource InDensity = new("rho");
    private static readonly FunctionSource InPosition = new("x");

    public static string Of(Certificate certificate, string? name)
    {
        bool isClassical = certificate.Kind == SolutionKind.Classical;
        string solution = isClassical ? "one classical solution" : "one solution of the integral form of (1)";
        return $$"""
            (** * Bounds for {{Remark(name ?? "a scenario", 80)}}

                Run [make] in this folder to check them. Every number is exact. The terms are defined in
                library/Definitions.v and library/Certificates/Vocabulary.v. *)

            From Coq Require Import QArith.
            From VslVerified Require Import Definitions Certificates.Vocabulary.
            Open Scope R_scope.

            {{(isClassical ? UniformRoad(certificate) : Corridor(certificate))}}

            {{Initial(certificate)}}

            {{LawDefinition(certificate.Scenario.Law, prefix: isClassical ? "" : "corridor_")}}

            (** The closed loop has {{solution}}, and no other.
                Its density at (t, x) is [rho t x], and the control u there is [law (rho t) x]. *)
            Definition claim : Prop :=
              exists rho, {{(isClassical ? "unique_solution" : "unique_integral_solution")}} freeway law initial rho /\
                {{string.Join(" /\\\n    ", certificate.Rows.Select(Row))}}.

            """.ReplaceLineEndings("\n");
    }

    private static string UniformRoad(Certificate certificate)
    {
        StatedSection section = certificate.Road.Sections[0];
        return $$"""
            (** {{FluxRemark(section.Source)}} *)
            Definition freeway : road := {|
              flux := fun rho => {{InDensity.Of(section.Flux)}};
              max_density := {{Number(section.Source.MaxDensity)}};
              road_length := {{Number(certificate.Scenario.Length)}};
              set_point := {{Number(section.Source.SetPoint)}} |}.
            """;
    }

    private static string Corridor(Certificate certificate)
    {
        IReadOnlyList<StatedSection> sections = certificate.Road.Sections;
        IEnumerable<string> later = sections.Skip(1).Select(section => $"({section.Source.From}, {SectionRecord(section)})");
        return $$"""
            (** Each later section comes with the position at which it starts. *)
            Definition freeway : corridor := {|
              corridor_length := {{Number(certificate.Scenario.Length)}};
              first_section := {{SectionRecord(sections[0])}};
              later_sections := {{List(later, ";\n  ")}} |}.
            """;
    }

    private static string SectionRecord(StatedSection section) => $$"""
        {|
            (* {{FluxRemark(section.Source)}} *)
            section_flux := fun rho => {{InDensity.Of(section.Flux).Replace("\n", "\n    ", StringComparison.Ordinal)}};
            section_max_density := {{Number(section.Source.MaxDensity)}};
            section_set_point := {{Number(section.Source.SetPoint)}} |}
        """;

    private static string FluxRemark(RoadSection section) => section.Diagram is FormulaDiagram diagram
        ? $"The flux was given as {Remark(diagram.Formula)} ."
        : "The flux was given as a table of points (rho, flow).";

    private static string Initial(Certificate certificate)
    {
        Road road = certificate.Scenario.Road;
        IEnumerable<string> given = road.Layout.Select(section => ProfileRemark(road.InitialOn(section))).Distinct();
        string remark = $"The profile was given as {string.Join("\n    and as ", given)} .";
        StatedFunction initial = certificate.Road.Initial;
        if (initial.Pieces.Length > 1)
            remark += "\n    Each later piece comes with the position at which it starts.";
        return initial.Pieces is [TablePiece table] && certificate.Kind == SolutionKind.Classical
            ? $"(** {remark} *)\nDefinition initial : R -> R := {FunctionSource.Table(table)}."
            : $"(** {remark} *)\nDefinition initial (x : R) : R := {InPosition.Of(initial)}.";
    }

    private static string ProfileRemark(Profile profile) => profile switch
    {
        FormulaProfile formula => Remark(formula.Formula),
        TableProfile { Shape: TableShape.Steps } => "a table of steps",
        TableProfile { Shape: TableShape.Linear } => "the broken line through points (x, rho)",
        _ => "the shape-preserving cubic through points (x, rho)",
    };

    private static string LawDefinition(Law law, string prefix) => law is FixedInletLaw gains
        ? "(** The law (20), with sigma and gamma. *)\n"
            + $"Definition law := {prefix}fixed_law freeway {Number(gains.Sigma)} {Number(gains.Gamma)}."
        : "(** The law (15)-(16), with its gain k. *)\n"
            + $"Definition law := {prefix}free_law freeway {Number(((FreeInletLaw)law).Gain)}.";

    private static string Row(ClaimedRow row)
    {
        string time = Number(row.Time);
        string position = Number(row.Position);
        string density = $"{Number(row.Density.Lo)} <= rho {time} {position} <= {Number(row.Density.Hi)}";
        string control = $"{Number(row.Control.Lo)} <= law (rho {time}) {position} <= {Number(row.Control.Hi)}";
        return $"({density} /\\\n     {control})";
    }
}
