using System.Text;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>What <c>vsl test</c> and a program say to each other. spec/testing.md describes it.</summary>
internal static class Protocol
{
    /// <summary>Each stretch repeats the table of its flux.</summary>
    public const int MaxStretches = 2000;

    /// <summary>
    /// A case as the program reads it: in version 1 if the road is one stretch, and otherwise in version 2. The tables are a
    /// thousand times more accurate than the tolerance. A controller gets version 3, which has stretches and no times.
    /// </summary>
    public static string Question(SolverCase asked, Rational tolerance, bool forController = false)
    {
        Scenario scenario = asked.Scenario;
        double accuracy = Math.Clamp(tolerance.Approximate() / 1000, 1e-13, 1e-7);
        Stretch[] stretches = Stretch.AllOf(scenario);
        List<HermiteNode>[] fluxes = [.. scenario.Layout.Select(section => HermiteTable.OfFlux(scenario, section, accuracy))];
        bool isVersion1 = stretches.Length == 1 && !forController;
        var text = new StringBuilder();
        if (forController)
            text.Append("protocol 3\ntask controller\n");
        else
            Named("protocol", isVersion1 ? 1 : 2);
        text.Append(scenario.Law is FreeInletLaw ? "law free-inlet\n" : "law fixed-inlet\n");
        Named("k", asked.Gain);
        Named("sigma", asked.Sigma);
        Named("gamma", asked.Gamma);
        Named("length", asked.Length);
        Named("rho_star", asked.SetPoint);
        Named("rho_max", asked.MaxDensity);
        if (!forController)
        {
            Named("times", asked.Times.Length);
            Numbers(asked.Times);
        }

        Named("positions", asked.Positions.Length);
        Numbers(asked.Positions);
        if (!isVersion1)
            Named("stretches", stretches.Length);
        foreach (Stretch stretch in stretches)
        {
            if (!isVersion1)
            {
                Named("rho_star", SolverCase.Nearest(stretch.Section.SetPoint));
                Named("rho_max", SolverCase.Nearest(stretch.Section.MaxDensity));
            }

            Table("flux", fluxes[stretch.Section.Index]);
            Table("initial", HermiteTable.OfProfile(scenario.InitialProfile, stretch, accuracy));
        }

        string[] json = new ScenarioFile(scenario).ToJson().Split('\n', StringSplitOptions.TrimEntries);
        return text.Append("scenario ").AppendJoin(' ', json[..^1]).Append('\n').ToString();

        void Named(string name, double value) => text.Append(name).Append(' ').Append(DecimalText.Nearest(value)).Append('\n');

        void Numbers(IEnumerable<double> values) => text.AppendJoin(' ', values.Select(DecimalText.Nearest)).Append('\n');

        void Table(string name, List<HermiteNode> nodes)
        {
            Named(name, nodes.Count);
            foreach (HermiteNode node in nodes)
                Numbers([node.At, node.Value, node.Slope]);
        }
    }

    /// <summary>Any long table that <c>vsl compare</c> reads. Without a header its columns are t, x, rho and perhaps u.</summary>
    public static IEnumerable<Sample> Answer(Stream output) => SolutionReader.Samples(output, new TableOptions
    {
        Headerless = count => count is 3 or 4 ? new Columns(0, 1, 2, count == 4 ? 3 : -1, count) : null,
    });
}
