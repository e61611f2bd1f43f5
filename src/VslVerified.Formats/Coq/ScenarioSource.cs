using VslVerified.Certificates;
using VslVerified.Model;
using static VslVerified.Formats.CoqText;

namespace VslVerified.Formats;

/// <summary>Writes the start of every <c>Claim.v</c>, which defines <c>freeway</c>, <c>initial</c> and <c>law</c>.</summary>
internal static class ScenarioSource
{
    private static readonly FunctionSource InDensity = new("rho");
    private static readonly FunctionSource InPosition = new("x");

    /// <param name="subject">What is claimed, for the title.</param>
    /// <param name="name">The scenario's name.</param>
    /// <param name="scenario">The closed loop.</param>
    /// <param name="road">Its road, as the claim states it.</param>
    /// <param name="kind">Classical for a <c>road</c>, and otherwise it is a <c>corridor</c>.</param>
    public static string Of(string subject, string? name, Scenario scenario, StatedRoad road, SolutionKind kind)
    {
        bool isClassical = kind == SolutionKind.Classical;
        return $$"""
            (** * {{subject}} for {{Remark(name ?? "a scenario", 80)}}

                Run [make] in this folder to check them. Every number is exact. The terms are defined in
                library/Definitions.v and library/Certificates/Vocabulary.v. *)

            From Coq Require Import QArith.
            From VslVerified Require Import Definitions Certificates.Vocabulary.
            Open Scope R_scope.

            {{(isClassical ? UniformRoad(scenario, road) : Corridor(scenario, road))}}

            {{Initial(scenario.Road, road.Initial, isClassical)}}

            {{LawDefinition(scenario.Law, prefix: isClassical ? "" : "corridor_")}}
            """;
    }

    /// <summary>The comment and the first lines of a claim about the one solution. Its conjuncts follow.</summary>
    public static string UniqueSolution(SolutionKind kind)
    {
        bool isClassical = kind == SolutionKind.Classical;
        string solution = isClassical ? "one classical solution" : "one solution of the integral form of (1)";
        return $$"""
            (** The closed loop has {{solution}}, and no other.
                Its density at (t, x) is [rho t x], and the control u there is [law (rho t) x]. *)
            Definition claim : Prop :=
              exists rho, {{(isClassical ? "unique_solution" : "unique_integral_solution")}} freeway law initial rho /\
            """;
    }

    private static string UniformRoad(Scenario scenario, StatedRoad road)
    {
        StatedSection section = road.Sections[0];
        return $$"""
            (** {{FluxRemark(section.Source)}} *)
            Definition freeway : road := {|
              flux := fun rho => {{InDensity.Of(section.Flux)}};
              max_density := {{Number(section.Source.MaxDensity)}};
              road_length := {{Number(scenario.Length)}};
              set_point := {{Number(section.Source.SetPoint)}} |}.
            """;
    }

    private static string Corridor(Scenario scenario, StatedRoad road)
    {
        IReadOnlyList<StatedSection> sections = road.Sections;
        IEnumerable<string> later = sections.Skip(1).Select(section => $"({section.Source.From}, {SectionRecord(section)})");
        return $$"""
            (** Each later section comes with the position at which it starts. *)
            Definition freeway : corridor := {|
              corridor_length := {{Number(scenario.Length)}};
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

    private static string Initial(Road road, StatedFunction initial, bool isClassical)
    {
        IEnumerable<string> given = road.Layout.Select(section => ProfileRemark(road.InitialOn(section))).Distinct();
        string remark = $"The profile was given as {string.Join("\n    and as ", given)} .";
        if (initial.Pieces.Length > 1)
            remark += "\n    Each later piece comes with the position at which it starts.";
        return initial.Pieces is [TablePiece table] && isClassical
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
}
