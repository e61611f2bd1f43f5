using FsCheck;
using FsCheck.Fluent;
using VslVerified.Conformance;
using Outcome = VslVerified.Conformance.Outcome;

namespace VslVerified.Testing;

/// <summary>What a controller asks for at one position.</summary>
/// <param name="Control">u.</param>
/// <param name="SpeedLimitRatio">l of (8), which is judged where it is given and the flux has one.</param>
public readonly record struct ControlValue(double Control, double? SpeedLimitRatio = null);

/// <summary>Judges one half of an implementation that is written in .NET, as <c>vsl test --only</c> judges a program.</summary>
public static class Halves
{
    /// <summary>The property that a traffic model solves Riemann problems. A generated failure is shrunk.</summary>
    /// <param name="plant">Gives the mean density of each cell at the time of the case, from the inlet on.</param>
    /// <param name="tolerance">The L1 error that passes, as a share of the range of the exact densities.</param>
    public static Property MatchPlant(Func<PlantCase, IEnumerable<double>> plant, decimal tolerance = PlantTrial.DefaultTolerance)
    {
        ArgumentNullException.ThrowIfNull(plant);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        var named = new Lazy<HalfResult[]>(() => [.. PlantSuite.Named.Select(each => Run(each.Id, each.Recipe))]);
        return Prop.ForAll(
            Arb.From(PlantRecipe.Generator, recipe => recipe.Simpler()),
            recipe => Passes([Run("generated", recipe), .. named.Value], PlantSuite.Hints));

        HalfResult Run(string id, PlantRecipe recipe)
        {
            PlantTrial trial = PlantTrial.Of(id, recipe, tolerance);
            return trial.Judge(Guarded(() => trial.RowsOf(plant(trial.Asked))));
        }
    }

    /// <summary>The property that a controller follows the law on any profile. A generated failure is shrunk.</summary>
    /// <param name="controller">Applies the law to the case's initial profile, at each of its positions in order.</param>
    /// <param name="tolerance">The largest error of u, and of l, that passes.</param>
    /// <param name="laws">Which scenarios to use.</param>
    /// <param name="roads">Which kinds of road to use.</param>
    public static Property MatchController(
        Func<SolverCase, IEnumerable<ControlValue>> controller,
        decimal tolerance = 1e-4m,
        Laws laws = Laws.Both,
        Roads roads = Roads.Smooth)
    {
        ArgumentNullException.ThrowIfNull(controller);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        var named = new Lazy<HalfResult[]>(
            () => [.. ControllerSuite.Profiles(laws).Concat(Suite.Vectors(laws, roads)).Select(Run)]);
        return Prop.ForAll(
            Suite.Generator(laws, roads),
            generated => Passes([Run(new SolverCase("generated", generated)), .. named.Value], ControllerSuite.Hints));

        HalfResult Run(SolverCase asked) => new ControllerTrial(asked, tolerance).Judge(
            Guarded(() => controller(asked).Select((value, i) => Row(asked.Positions.ElementAtOrDefault(i), value))));

        static double[] Row(double x, ControlValue value) =>
            value.SpeedLimitRatio is { } ratio ? [x, value.Control, ratio] : [x, value.Control];
    }

    /// <summary>What the user's code throws is its failure, and must be shrunk like any other.</summary>
    private static IEnumerable<double[]> Guarded(Func<IEnumerable<double[]>> answer)
    {
        double[][] rows;
        try
        {
            rows = [.. answer().Take(Referee.MaxRows)];
        }
        catch (Exception error)
        {
            throw new DataException($"the solver threw {error}");
        }

        foreach (double[] row in rows)
            yield return row;
    }

    private static Property Passes(HalfResult[] results, Func<IEnumerable<HalfResult>, Hint[]> hints)
    {
        if (results.FirstOrDefault(result => result.Outcome != Outcome.Pass) is not { } first)
            return true.ToProperty();
        IEnumerable<string> advice = hints(results).Select(hint => "hint: " + hint.Message);
        return false.Label(string.Join('\n', [$"{first.Id}: {first.Reason}", .. advice, first.ScenarioJson()]));
    }
}
