using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using VslVerified.Equations;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>A scenario in the plain doubles of <see cref="Equations"/>, for the rough solvers behind the hints.</summary>
internal sealed class PlainScenario
{
    private const int Cells = 200;

    /// <summary>The paper's equations are those of a road with only one section.</summary>
    public PlainScenario(Scenario scenario)
    {
        Flux flux = scenario.Layout.Single().Flux;
        Law = scenario.Law;
        double length = scenario.Length.Approximate();
        Road = new UniformRoad(rho => flux.At((Plain)rho).Value, length, scenario.Layout[0].SetPoint.Approximate(), Cells / 2);
        FluxSlope = rho => flux.At((Plain)rho, derivatives: 1).Slope.Value;
        Nodes = Generate.LinearSpaced(Cells + 1, 0, Road.Length);
        InitialValues = [.. Enumerable.Range(0, Cells + 1)
            .Select(i => scenario.InitialProfile.At(scenario.Length * i / Cells).Density.Value.Midpoint)];
        Initial = Through(InitialValues);
    }

    public Law Law { get; }

    public UniformRoad Road { get; }

    public Func<double, double> FluxSlope { get; }

    /// <summary>Evenly spaced positions, from 0 to L.</summary>
    public double[] Nodes { get; }

    /// <summary>ρ0 at the nodes.</summary>
    public double[] InitialValues { get; }

    public Func<double, double> Initial { get; }

    /// <summary>The profile with these values at the nodes, and straight between them.</summary>
    public Func<double, double> Through(double[] values) => LinearSpline.InterpolateSorted(Nodes, values).Interpolate;

    public FreeInletEquations FreeInlet(double gainFactor = 1) => new(Road, gainFactor * ((FreeInletLaw)Law).Gain.Approximate());

    public FixedInletEquations FixedInlet(double gammaFactor = 1)
    {
        var gains = (FixedInletLaw)Law;
        return new(Road, gains.Sigma.Approximate(), gammaFactor * gains.Gamma.Approximate());
    }
}
