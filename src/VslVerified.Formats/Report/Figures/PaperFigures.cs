using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>Which figures of the paper's Section 5 a scenario gives. Its numbers decide, and never its name.</summary>
internal static class PaperFigures
{
    public static Dictionary<string, int> Of(Scenario scenario)
    {
        if (!IsPapersRoad(scenario))
            return [];
        bool hasFreeInlet = scenario.Law == new FreeInletLaw(0.3m);
        bool hasFixedInlet = scenario.Law == new FixedInletLaw(0.12m, 0.1m);
        if (scenario.SetPoint == 0.7m && hasFreeInlet)
            return new() { ["density"] = 1, ["control"] = 3, ["sup-norm"] = 5 };
        if (scenario.SetPoint == 0.7m && hasFixedInlet)
            return new() { ["density"] = 2, ["control"] = 4, ["sup-norm"] = 6 };
        if (scenario.SetPoint == 1 && hasFreeInlet)
            return new() { ["density"] = 7 };
        return [];
    }

    private static bool IsPapersRoad(Scenario scenario)
    {
        if (scenario.Road is not { Sections.IsEmpty: true, Diagram: FormulaDiagram diagram, Initial: FormulaProfile profile })
            return false;
        if (scenario.MaxDensity != 1.6m || scenario.Length != 1)
            return false;
        return Same(scenario, diagram.Formula, "rho*exp(-rho)", "rho")
            && Same(scenario, profile.Formula, "rho_star + 4*x^2*(1.2-x)^2", "x");
    }

    /// <summary>Whether two formulas are one, once names are replaced by their values. l = 1 gives the f of (9).</summary>
    private static bool Same(Scenario scenario, string given, string paper, string variable)
    {
        var constants = new Dictionary<string, Rational>(scenario.Parameters)
        {
            ["rho_star"] = scenario.SetPoint,
            ["rho_max"] = scenario.MaxDensity,
            ["length"] = scenario.Length,
            ["l"] = 1,
        };
        return FormulaParser.Parse(given, [variable], constants).Nodes
            .SequenceEqual(FormulaParser.Parse(paper, [variable], constants).Nodes);
    }
}
