using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using static System.FormattableString;

namespace VslVerified.Testing;

/// <summary>Gives a road its profile: the recipe's features, scaled to a share of the most that is still admissible.</summary>
internal sealed class ProfileBuilder(Recipe recipe, Scenario road, double maxDeviation)
{
    private const int BisectionSteps = 14;

    private readonly string z = recipe.Length == 1 ? "x" : "x/length";

    public Scenario Build() => recipe.Rule != GainRule.FreeInlet ? InStateSpace() : recipe.Special switch
    {
        Special.Equilibrium => road,
        Special.TouchesMaximum => With(Invariant($"rho_max - (rho_max - {recipe.RiseShare}*rho_star)*({z} - {TouchPlace})^2")),
        Special.AlmostEmpty => With(Invariant($"{recipe.RiseShare}*rho_star/1000*(1 + 0.2*({Features()}))")),
        Special.TiedBottlenecks =>
            Scaled(size => Invariant($"rho_star + {size}*sin({2 * (2 + (int)(4 * recipe.RiseShare))}*pi*{z})"), recipe.EdgeShare),
        _ => Scaled(size => $"rho_star + {size}*({Features()})", recipe.EdgeShare),
    };

    /// <summary>A table touches only at one of its points.</summary>
    private decimal TouchPlace => recipe.TablePieces > 0 ? 1 : recipe.EdgeShare;

    /// <summary>
    /// A steady rise from the inlet lies in X while it is small, by (31). Features that vanish at the inlet are then added
    /// until (19), the range or the barrier's deviation is about to fail.
    /// </summary>
    private Scenario InStateSpace()
    {
        string ramp = recipe.FluxShare > 0.7m ? Invariant($"tanh({Math.Round(1 + (6 * recipe.SetPointShare))}*{z})") : z;
        string rise = Fitted(size => $"rho_star + {size}*{ramp}", 0.2m + (0.7m * recipe.RiseShare)).Text;
        return recipe.Features.IsEmpty ? With(rise) : Scaled(size => $"{rise} + {size}*({z})^2*({Features()})", recipe.EdgeShare);
    }

    private Scenario Scaled(Func<Rational, string> formula, decimal share) => Fitted(formula, share).Scenario;

    private (string Text, Scenario Scenario) Fitted(Func<Rational, string> formula, decimal share)
    {
        double size = (double)share * RoadBuilder.Largest(
            4 * (double)recipe.MaxDensity, BisectionSteps, s => Admitted(formula(Rational.Rounded(s, 6))) is not null);

        // The admissible sizes need not form an interval, so step down until one is shown to be admissible. Zero is.
        for (; ; size = size < 1e-9 ? 0 : 0.8 * size)
        {
            string text = formula(Rational.Rounded(size, share > 0.98m ? 5 : 3));
            if ((size == 0 ? With(text) : Admitted(text)) is { } scenario)
                return (text, scenario);
        }
    }

    private Scenario? Admitted(string formula)
    {
        try
        {
            Scenario scenario = With(formula);
            EnclosedProfile profile = scenario.InitialProfile;
            bool fits = profile.Lowest.Lo > 0.01 * profile.SetPoint.Hi && profile.Highest.Hi < scenario.MaxDensityBounds.Lo
                && profile.SupNorm.Hi <= maxDeviation;
            return fits && (scenario.Law is FreeInletLaw || StateSpace.CertainlyHolds(scenario)) ? scenario : null;
        }
        catch (ScenarioException)
        {
            return null;
        }
    }

    private Scenario With(string formula)
    {
        if (recipe.TablePieces == 0)
            return road.With(initial: new FormulaProfile(formula));
        var names = new Dictionary<string, Rational>
        {
            ["rho_star"] = road.SetPoint,
            ["rho_max"] = road.MaxDensity,
            ["length"] = road.Length,
        };
        Tape shape = FormulaParser.Parse(formula, ["x"], names).Compile();
        Rational[] positions = [.. Enumerable.Range(0, recipe.TablePieces + 1).Select(i => road.Length * i / recipe.TablePieces)];
        return road.With(initial: new TableProfile(
            positions, positions.Select(x => Rational.Rounded(shape.Evaluate((Plain)x.Approximate()).Value, 7))));
    }

    private string Features() => Terms.Sum(recipe.Features, feature => Terms.Smooth(feature, z));
}
