using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>The formulas of <c>FreeInlet.v</c> and <c>FixedInlet.v</c> in <c>proofs/Certificates</c>, for one scenario.</summary>
internal sealed class LawFormulas
{
    private static readonly ImmutableArray<string> SlackInputs = ["x", "initial", "excess", "stage", "low", "high", "f"];
    private static readonly ImmutableArray<string> StateInputs = ["x", "initial", "excess", "decay", "tilt", "drive", "f"];

    private readonly Dictionary<string, Rational> constants;
    private readonly Expression density;
    private readonly Expression flow;

    public LawFormulas(Scenario scenario)
    {
        constants = new() { ["target"] = scenario.SetPoint };
        Flux = new(scenario.FluxModel.Unlimited.Formula);
        if (scenario.Law is FixedInletLaw law)
        {
            (constants["sigma"], constants["gamma"]) = (law.Sigma, law.Gamma);
            const string Tilted = "gamma*(initial - target + x*stage)";
            Stage = Compile("x", SlackInputs);
            Bounding = [Compile($"high - {Tilted}", SlackInputs), Compile($"high + {Tilted}", SlackInputs)];
            Attaining = [Compile($"{Tilted} - low", SlackInputs), Compile($"-({Tilted}) - low", SlackInputs)];
            flow = Compile("f + sigma*decay*excess + x^2/2*(sigma*tilt - gamma*drive)", StateInputs);
        }
        else
        {
            constants["k"] = ((FreeInletLaw)scenario.Law).Gain;
            (Stage, Blend) = (Compile("exp(-x)", SlackInputs), Compile("target + stage*(initial - target)", SlackInputs));
            Bounding = [Compile("k*f - low*(1 + k*stage*excess)", SlackInputs)];
            Attaining = [Compile("high*(1 + k*stage*excess) - k*f", SlackInputs)];
            flow = Compile("drive*(1 + k*decay*excess)", StateInputs);
        }

        density = Compile("target + decay*(initial - target) + tilt*x", StateInputs);
    }

    public Expression Flux { get; }

    /// <summary>The stage as a function of y.</summary>
    public Expression Stage { get; }

    /// <summary>The density at which a slack's last input, f, is taken. Null if the slacks do not use f.</summary>
    public Expression? Blend { get; }

    /// <summary>Slacks that must be non-negative everywhere.</summary>
    public ImmutableArray<Expression> Bounding { get; }

    /// <summary>Slacks of which one must be non-negative somewhere.</summary>
    public ImmutableArray<Expression> Attaining { get; }

    /// <summary>ρ and u, from x, ρ0 and E, and the decay, tilt and drive.</summary>
    public (Box Density, Box Control) At(Box[] site, Box[] state)
    {
        var plain = new Evaluator<Boxes, Box>(default, 0);
        Box[] inputs = [.. site, .. state, plain.Evaluate(Flux, Box.Of(constants["target"]))];
        Box value = plain.Evaluate(density, inputs);
        return (value, plain.Evaluate(flow, inputs) / plain.Evaluate(Flux, value));
    }

    private Expression Compile(string text, ImmutableArray<string> inputs) =>
        new(FormulaParser.Parse(text, [.. inputs], constants));
}
