using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Testing;

/// <summary>Concave fluxes whose fastest wave has the speed 1, from the simplest on.</summary>
internal enum PlantFlux
{
    Parabola,
    Triangle,
    Cubic,
}

/// <summary>One side of a Riemann problem.</summary>
/// <param name="Share">ρ/ρmax.</param>
/// <param name="Limit">u.</param>
/// <param name="Lanes">ρmax.</param>
internal sealed record PlantSide(decimal Share, decimal Limit = 1, int Lanes = 1)
{
    public decimal Density => Share * Lanes;

    public IEnumerable<PlantSide> Simpler() =>
        new[] { this with { Limit = 1 }, this with { Lanes = 1 }, this with { Share = Math.Round(Share, 1) } }
            .Where(side => side != this);
}

/// <summary>A Riemann problem in the middle of a road of length 1. It ends before any wave comes near an end.</summary>
internal sealed record PlantRecipe(PlantSide Left, PlantSide Right, PlantFlux Flux = PlantFlux.Parabola)
{
    /// <summary>Half of them have two sections, and a fifth of the states are empty or jammed.</summary>
    public static Gen<PlantRecipe> Generator =>
        from flux in Gen.Elements(Enum.GetValues<PlantFlux>())
        from left in Sides
        from right in Sides
        from isUniform in Gen.Elements(true, false)
        select new PlantRecipe(left, isUniform ? left with { Share = right.Share } : right, flux);

    private static Gen<PlantSide> Sides =>
        from percent in Gen.Choose(-12, 112)
        from limit in Gen.Elements(1m, 1m, 0.8m, 0.5m, 0.3m)
        from lanes in Gen.Choose(1, 3)
        select new PlantSide(Math.Clamp(percent, 0, 100) / 100m, limit, lanes);

    private string Formula => Flux switch
    {
        PlantFlux.Parabola => "rho*(1 - rho/rho_max)",
        PlantFlux.Triangle => "min(rho, (rho_max - rho)/4)",
        _ => "rho*(1 - (rho/rho_max)^2)/2",
    };

    public IEnumerable<PlantRecipe> Simpler()
    {
        PlantRecipe[] ofBoth =
        [
            this with { Flux = PlantFlux.Parabola },
            new(Left with { Limit = 1 }, Right with { Limit = 1 }, Flux),
            new(Left with { Lanes = 1 }, Right with { Lanes = 1 }, Flux),
        ];
        return ofBoth.Where(recipe => recipe != this)
            .Concat(Left.Simpler().Select(side => this with { Left = side }))
            .Concat(Right.Simpler().Select(side => this with { Right = side }));
    }

    /// <summary>The scenario file.</summary>
    public override string ToString() => FormattableString.Invariant($$"""
        {
          "format": 1,
          "parameters": {"limit": {{Left.Limit}}},
          "flux": "limit*{{Formula}}",
          "rho_max": {{Left.Lanes}},
          "length": 1,
          "sections": [
            {"to": 0.5, "initial": {{Left.Density}}},
            {"to": 1, "initial": {{Right.Density}}, "rho_max": {{Right.Lanes}}, "parameters": {"limit": {{Right.Limit}}} }
          ],
          "horizon": 0.3
        }

        """);
}
